import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { isEarlyVitest } from '../../support/vitest-version'

describe.each(['jest', 'vitest'])('under %s', (runner) => {
  test('late work still finds an API, and open channels do not hold the run up', async () => {
    const project = createProject({
      'late.test.js': `
        import { setImmediate } from 'node:timers/promises'
        new BroadcastChannel('of the file').onmessage = () => {}
        const { port1, port2 } = new MessageChannel()
        port2.onmessage = () => port1.postMessage('again')
        port1.postMessage('first')
        async function track() {
          await setImmediate()
          new IntersectionObserver(() => {}).observe(document.body)
        }
        test('starts in the background', () => expect(track()).toBeInstanceOf(Promise))`,
    })

    const { code, output } = await project.run(runner)

    expect(code, output).toBe(0)
  })
})

test("a stub from Jest's setupFiles is kept", async () => {
  const project = createProject({
    'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', setupFiles: ['./stubs.js'] }`,
    'stubs.js': `scrollTo = HTMLMediaElement.prototype.play = URL.createObjectURL = structuredClone = () => 'stub'`,
    'a.test.js': `test('is kept', () => {
      const results = [scrollTo(), new Audio().play(), URL.createObjectURL(), structuredClone()]
      expect(results).toEqual(['stub', 'stub', 'stub', 'stub'])
    })`,
  })

  const { code, output } = await project.run('jest')

  expect(code, output).toBe(0)
})

// These versions make a new window for each file, even without isolation.
const onOneWindow = test.skipIf(isEarlyVitest)

onOneWindow('without isolation, each file on the window has working APIs and a clean start', async () => {
  const file = `
    import { setViewport, triggerResize } from 'vitest-environment-vue'
    import { narrow, Observer } from './kept.js'
    test.each([1, 2])('works (%i)', async () => {
      expect([narrow.matches, await navigator.clipboard.readText()]).toEqual([false, ''])
      expect(() => triggerResize(document.body)).toThrow('no ResizeObserver')
      const seen = []
      new Observer(() => seen.push('resize')).observe(document.body)
      narrow.addEventListener('change', () => seen.push('change'))
      triggerResize(document.body)
      setViewport({ width: 300 })
      await navigator.clipboard.writeText('left')
      expect(seen).toEqual(['resize', 'change'])
    })
    afterAll(() => void delete navigator.clipboard)`
  const project = createProject({
    'kept.js': `export const narrow = matchMedia('(width < 600px)'), Observer = ResizeObserver`,
    'a.test.js': file,
    'b.test.js': file,
  })

  const { code, output } = await project.run('vitest', ['--no-isolate', '--maxWorkers=1'])

  expect(code, output).toBe(0)
})
