import { configWith, jestCases } from './jest-cases'

jestCases({
  'jest.config.cjs': configWith(
    '',
    `{ setupFiles: ['./early.js'], snapshotSerializers: ['./serializer.js'] }`,
  ),
  'early.js': `globalThis.early = { bytes: [...new TextEncoder().encode('ab')], Observer: ResizeObserver, query: matchMedia('(width < 600px)') }
    window.open = jest.fn(() => 'popup')
    delete window.IntersectionObserver`,
  'serializer.js': `const decoder = new TextDecoder()
    module.exports = { test: (value) => value?.bytes, serialize: ({ bytes }) => decoder.decode(Uint8Array.from(bytes)) }`,
  'early.test.js': `/** @jest-environment${'-options'} { "network": "fail" } */
    import { createServer } from 'node:http'
    import { setViewport, triggerResize } from 'vitest-environment-vue'
    test('setup files and snapshot serializers find the browser APIs', () => expect(early).toMatchInlineSnapshot('ab'))
    test('what a setup file stubbed or deleted stays so', () => {
      expect([window.open('/help'), typeof IntersectionObserver]).toEqual(['popup', 'undefined'])
      expect(window.open).toHaveBeenCalledWith('/help')
      expect(window).toHaveNavigatedTo('/help')
    })
    test('what a setup file kept follows the helpers', () => {
      const resized = jest.fn()
      new early.Observer(resized).observe(document.body)
      triggerResize(document.body)
      setViewport({ width: 300 })
      expect([resized.mock.calls.length, early.query.matches]).toEqual([1, true])
    })
    const server = createServer((_, response) => response.end())
    beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)))
    afterAll(() => new Promise((resolve) => server.close(resolve)))
    let outcome
    test.failing('asks', async () => {
      outcome = await fetch('http://127.0.0.1:' + server.address().port).catch((error) => error.message)
    })
    test('a fetch that was there early is still guarded', () => expect(outcome).toMatch(/^Failed to fetch.*refused/))`,

  'closes.cjs': `module.exports = (log) => { using handle = { [Symbol.dispose]: () => log.push('closed') }; log.push('used') }`,
  'Closes.vue': `<script setup lang="ts">
    const log: string[] = []
    { using handle = { [Symbol.dispose]: () => void log.push('closed') } }
    </script><template>{{ log.join() }}</template>`,
  'using.test.js': `import { mount } from '@vue/test-utils'
    import closes from './closes.cjs'
    import Closes from './Closes.vue'
    test('await using disposes', async () => {
      const log = []
      {
        await using handle = { [Symbol.asyncDispose]: async () => log.push('closed') }
        log.push('used')
      }
      expect(log).toEqual(['used', 'closed'])
    })
    test('using works in CommonJS and in a component', () => {
      const log = []
      closes(log)
      expect([log, mount(Closes).text()]).toEqual([['used', 'closed'], 'closed'])
    })`,

  'word.js': `export const word = 'real'`,
  'top-level-using.test.js': `import { word } from './word.js'
    const path = './word.js', mockWord = 'mock'
    using handle = { [Symbol.dispose]() {} }
    jest.mock(path, () => ({ word: 'mock', later: () => mockWord }))
    test('a mock goes above the imports beside a top-level using', () => {
      expect([word, require(path).later()]).toEqual(['mock', 'mock'])
    })`,

  'first-copy.test.js': `import { mount } from '@vue/test-utils'
    import { defineStore } from 'pinia'
    const useCounter = defineStore('counter', { state: () => ({ count: 0 }) })
    for (const round of [1, 2, 3])
    test('what was imported before resetModules keeps one Pinia', () => {
      jest.resetModules()
      require('pinia')
      const counter = useCounter()
      expect(counter.count++).toBe(0)
      expect(mount({ setup: () => ({ counter: useCounter() }), render: () => null }).vm.counter).toBe(counter)
    })`,

  'isolated.test.js': `for (const round of [1, 2])
    test('a store of isolated modules has a Pinia', () => void jest.isolateModules(() => {
      expect(require('pinia').defineStore('counter', { state: () => ({ count: 0 }) })().count++).toBe(0)
    }))`,

  'star.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'svg.test.js': `import { mount } from '@vue/test-utils'
    import Star from './star.svg'
    import Asked from './star.svg?component'
    const remedy = /was used as a component, but the Jest preset of vitest-environment-vue[^]*transform/
    test('an SVG that is used as a component names the remedy', () => {
      expect(() => mount({ components: { Star }, template: '<p><Star /></p>' })).toThrow(remedy)
      expect(() => mount({ components: { Star }, template: '<svg><Star /></svg>' })).toThrow(remedy)
      expect(() => mount({ components: { Asked }, template: '<p><Asked /></p>' })).toThrow(remedy)
    })`,
})
