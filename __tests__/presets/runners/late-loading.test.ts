import { describe } from 'vitest'
import { underBothRunners } from './scenarios'

const firstUses = `() => {
  const app = createApp({ template: '<p><b v-if="false" /><input type="number" min="0" step="0.1" value="0.25"></p>' })
  const { $el } = app.mount(document.createElement('div'))
  $el.style.color = 'rgb(1 2 3)'
  document.cookie = 'a=1; domain=localhost'
  new DOMParser().parseFromString('<a />', 'text/xml')
  document.createElement('table')
  return [$el.firstChild.data, $el.style.color, $el.lastChild.validity.stepMismatch]
}`
const head = `import { createApp } from 'vue'; const firstUses = ${firstUses}; const expected = ['v-if', 'rgb(1, 2, 3)', true]`

describe('the first use of the compiler or of a rare part of the DOM', () =>
  underBothRunners({
    files: {
      'spies.test.js': `${head}
      test('loads no module, and calls no spy', () => {
        const loaded = Object.keys(require.cache)
        const parse = RUNNER.spyOn(JSON, 'parse')
        const result = firstUses()
        const { calls } = parse.mock
        parse.mockRestore()
        expect([result, calls]).toEqual([expected, []])
        expect(Object.keys(require.cache)).toEqual(loaded)
      })`,

      'process.test.js': `${head}
      test('works while process is a stub of production', () => {
        const real = process
        globalThis.process = { env: { NODE_ENV: 'production' } }
        let result
        try {
          result = firstUses()
        } finally {
          globalThis.process = real
        }
        expect(result).toEqual(expected)
      })`,
    },
  }))
