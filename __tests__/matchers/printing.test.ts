import { mount } from '@vue/test-utils'
import { getStore } from 'vitest-environment-vue'
import { markRaw } from 'vue'
import { failureOf } from '../support/runner'

const printed = (value) =>
  /^Expected: "set" with (.*)$/m.exec(failureOf(() => expect(getStore()).toHaveCommitted('set', value)))[1]
const cycle = {}
cycle.self = cycle

class Money {
  cents = 1
}

test.each(
  [
    ['null', null],
    ['-0', -0],
    ['1n', 1n],
    ['[Function save]', function save() {}],
    ['[Function anonymous]', () => {}],
    ['1970-01-01T00:00:00.000Z', new Date(0)],
    ['Invalid Date', new Date(NaN)],
    ['[TypeError: no]', new TypeError('no')],
    ['MouseEvent("click")', new MouseEvent('click')],
    ['<p>', document.createElement('p')],
    ['[Promise]', Promise.resolve()],
    ['[1, [2]]', [1, [2]]],
    ['[0, 1, 2, 3, 4, 5, 6, 7, … 2 more]', [...Array(10).keys()]],
    ['Set {1}', new Set([1])],
    ['Map {"a" => 1}', new Map([['a', 1]])],
    ['Money { cents: 1 }', new Money()],
    ['{ a: 1 }', Object.assign(Object.create(null), { a: 1 })],
    ['{ a: 1 }', markRaw({ a: 1 })],
    ['{ "a-b": {} }', { 'a-b': {} }],
    ['{ self: { self: { self: { self: [Object] } } } }', cycle],
    [`"${'x'.repeat(100)}"`, 'x'.repeat(100)],
    [`"${'x'.repeat(100)}…"`, 'x'.repeat(101)],
    [`["${'x'.repeat(90)}", "${'x'.repeat(90)}", … 1 more]`, Array(3).fill('x'.repeat(90))],
    ['Any<Number>', expect.any(Number)],
    ['Anything', expect.anything()],
    ['ObjectContaining { id: 1 }', expect.objectContaining({ id: 1 })],
    [
      '[a value that throws when read]',
      {
        get broken() {
          throw new Error('no')
        },
      },
    ],
  ].map(([text, value]) => ({ text, value })),
)('a value prints as $text', ({ text, value }) => {
  expect(printed(value)).toBe(text)
})

test('a component prints as a word', () => {
  expect(printed(mount({ render: () => null }).vm.$.proxy)).toBe('[Component]')
})
