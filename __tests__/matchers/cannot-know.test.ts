import { mount } from '@vue/test-utils'
import { getRouter, getStore } from 'vitest-environment-vue'
import { h } from 'vue'
import { createMemoryHistory, createRouter } from 'vue-router'
import { createStore } from 'vuex'
import { failureOf, runner } from '../support/runner'

const wrapper = (global) => mount({ template: '<p><b /></p>' }, { global })
const realRouter = () => createRouter({ history: createMemoryHistory(), routes: [] })

test.each([
  [
    'toHaveEmitted',
    () => undefined,
    [],
    'the subject must be a Test Utils wrapper, a component instance, a Testing Library result; but got undefined',
  ],
  ['toHaveEmitted', () => Promise.resolve(), [], 'is an `await` missing?'],
  ['toHaveEmitted', getStore, [], 'the subject must be'],
  ['toHaveEmitted', () => wrapper().find('i'), [], 'this wrapper is empty'],
  ['toHaveCommitted', () => wrapper().findComponent({ name: 'None' }), [], 'this wrapper is empty'],
  ['toHaveEmitted', () => wrapper().get('b'), [], 'this wrapper holds an element, <b>, and not a component'],
  [
    'toHaveEmitted',
    wrapper,
    [undefined],
    "the event's name must be a string, but got undefined.\nIs a constant misspelt?",
  ],
  ['toHaveCommitted', wrapper, [{ type: 'a' }], 'Pass the name first'],
  ['toHaveEmittedTimes', wrapper, [undefined, 0], 'must be a string'],
  [
    'toHaveEmittedTimes',
    wrapper,
    ['a'],
    'the count, its last argument, must be a whole number from 0 up, but got "a"',
  ],
  ['toHaveEmittedTimes', wrapper, [-1], 'from 0 up'],
  ['toHaveNthEmitted', wrapper, [0, 'a'], 'n, its first argument, must be a whole number from 1 up'],
  ['toHaveLastEmitted', wrapper, [], 'say what to expect'],
  ['toHaveEmittedInOrder', wrapper, [[]], 'one list with at least one item'],
  ['toHaveEmittedInOrder', wrapper, [['a'], ['b']], 'one list with at least one item'],
  ['toHaveEmittedInOrder', wrapper, [['a', undefined]], 'must be a string'],
  [
    'toHaveCommitted',
    () => createStore({}),
    [],
    'this store is not being recorded.\nMount a component with it, or call injectStore(store)',
  ],
  ['toHaveCommitted', () => ({ commit() {} }), [], "this store's `commit` is not a spy"],
  [
    'toHaveDispatched',
    () => wrapper({ mocks: { $store: { state: {}, commit: runner.fn() } } }),
    [],
    "this store's `dispatch` is not a spy",
  ],
  ['toHaveCommitted', getRouter, [], 'a store, or an object whose `commit` is a spy'],
  ['toHaveNavigatedTo', realRouter, ['/'], 'this router is not being recorded'],
  [
    'toHaveNavigatedTo',
    () => wrapper({ mocks: { $router: { push: runner.fn() } } }),
    ['/'],
    'a stand-in from `global.mocks`',
  ],
  ['toHaveNavigatedTo', getStore, ['/'], 'or a router'],
  ['toHaveNavigatedTo', wrapper, [], 'say what to expect'],
  ['toHaveNavigatedTo', wrapper, [undefined], 'the location must be a path, a RegExp or an object'],
  ['toHaveNavigatedTo', wrapper, ['login'], 'write { name: "login" }'],
  ['toHaveNavigatedTo', wrapper, [{ name: undefined }], 'the location\'s "name" is undefined'],
  ['toHaveNavigatedTo', wrapper, [{ param: {} }], 'Did you mean "params"?'],
  ['toHaveNavigatedTo', wrapper, [{}], 'would match anything'],
  ['toHaveNavigatedTo', wrapper, ['/a', { id: 1 }], 'it takes one location'],
  ['toHaveNavigatedTimes', wrapper, [1.5], 'whole number'],
  ['toHaveRedirected', wrapper, ['/a'], 'the location must be'],
  ['toHaveWarned', wrapper, [undefined], "a part of the warning's text or a RegExp"],
  ['toHaveWarned', () => 1, [], 'or `console` for all warnings'],
])('%s throws, under .not too (%#)', (matcher, subject, args, words) => {
  const value = subject()
  for (const assertion of [expect(value), expect(value).not]) {
    const message = failureOf(() => assertion[matcher](...args))
    expect(message).toContain(`${matcher}: `)
    expect(message).toContain(words)
  }
})

test('toBeAtRoute can read a router that is not recorded', () => {
  expect(realRouter()).toBeAtRoute('/')
})

test('a wrapper of two functional components with one root element is not taken for either', () => {
  const Inner = () => h('button')
  const Outer = () => h(Inner)
  const outer = mount({ render: () => h('div', h(Outer)) }).findComponent(Outer)
  expect(() => expect(outer).not.toHaveEmitted()).toThrow('root of several functional components')
})
