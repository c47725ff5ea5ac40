import { render } from '@testing-library/vue'
import { mount } from '@vue/test-utils'
import { defineStore, getActivePinia } from 'pinia'
import { clearEmitted, getRouter, getStore, mockActionContext } from 'vitest-environment-vue'
import { h } from 'vue'
import { createMemoryHistory, createRouter } from 'vue-router'
import { failureOf, runner, silenceWarnings } from '../support/runner'

const Blank = { render: () => h('p') }

function emitting(...events) {
  const wrapper = mount(Blank)
  for (const event of events) wrapper.vm.$emit(...event)
  return wrapper
}

describe('the comparison in a failure', () => {
  const comparison = (events, ...expected) =>
    failureOf(() => expect(emitting(...events)).toHaveEmitted(...expected)).split('\n\n')[2]

  test('is with the record that differs least', () => {
    const events = [
      ['a', 1, 2, 3],
      ['a', 9, 2],
      ['a', 9, 9],
      ['b', 1, 2],
    ]
    expect(comparison(events, 'a', 1, 2)).toBe(
      'Compared with number 2 (- expected, + received):\n  - argument 1: 1\n  + argument 1: 9',
    )
  })

  test('names a wrong number of arguments', () => {
    expect(comparison([['a', 1, 2]], 'a', 1)).toContain(
      '- number of arguments: 1\n  + number of arguments: 2',
    )
  })

  test('goes into lists, and not into an asymmetric matcher or another kind of value', () => {
    expect(comparison([['a', [1, 2]]], 'a', [1, 3])).toContain('- payload[1]: 3')
    expect(comparison([['a', { id: 2 }]], 'a', expect.objectContaining({ id: 1 }))).toContain(
      '- payload: ObjectContaining',
    )
    expect(comparison([['a', { 0: 2 }]], 'a', [1])).toContain('- payload: [1]')
  })

  test('says when two values only look alike', () => {
    expect(comparison([['a', function same() {}]], 'a', function same() {})).toContain(
      '(prints the same, but is not equal)',
    )
  })

  test('shows six differences', () => {
    const lines = (count) => comparison([['a', Array(count).fill(0)]], 'a', Array(count).fill(1)).split('\n')
    expect(lines(6).at(-1)).toBe('  + payload[5]: 0')
    expect(lines(20).slice(-2)).toEqual(['  + payload[5]: 0', '  … and more'])
  })
})

describe('a near-miss name', () => {
  const advice = (assertion) => /Did you mean (.*)\?/.exec(failureOf(assertion))?.[1]

  test('is offered for a call that is close, and for no other', () => {
    const store = getStore()
    store.commit('checkout')
    expect(advice(() => expect(store).toHaveCommitted('cart/checkout'))).toBe('"checkout"')
    expect(advice(() => expect(store).toHaveCommittedTimes('chekout', 1))).toBe('"checkout"')
    expect(advice(() => expect(store).not.toHaveCommittedTimes('chekout', 0))).toBeUndefined()
    expect(advice(() => expect(store).toHaveCommitted('logout'))).toBeUndefined()
  })

  test('is offered for a path and for a route’s name', () => {
    const router = getRouter()
    router.push('/settings')
    router.push({ name: 'receipt' })
    expect(advice(() => expect(router).toHaveNavigatedTo('/setings'))).toBe('"/settings"')
    expect(advice(() => expect(router).toHaveNavigatedTo({ name: 'reciept' }))).toBe('"receipt"')
    expect(advice(() => expect(router).toHaveNavigatedTo('/elsewhere'))).toBeUndefined()
    expect(advice(() => expect(router).toHaveNavigatedTo(/nowhere/))).toBeUndefined()
  })
})

test('the list shows no payload for a Vuex call without one, and few of many arguments', () => {
  getStore().commit('clear')
  expect(failureOf(() => expect(getStore()).not.toHaveCommitted())).toMatch(/^ {2}1\. "clear" {4}details/m)
  const message = failureOf(() =>
    expect(emitting(['a', undefined], ['b', 1, 2, 3, 4, 5, 6, 7])).not.toHaveEmitted(),
  )
  expect(message).toContain('"a" with undefined')
  expect(message).toContain('"b" with 1, 2, 3, 4, 5, … 2 more')
  expect(failureOf(() => expect(emitting()).toHaveEmitted())).toBe(
    'expect(wrapper).toHaveEmitted()\n\nExpected: any event\nEvents: none',
  )
  expect(failureOf(() => expect(emitting()).toHaveLastEmitted('a'))).toContain('Received: none')
})

test('a long list keeps its ends and the record that the message is about', () => {
  const wrapper = emitting(...Array.from({ length: 30 }, (_, index) => ['n', index + 1]))
  const numbers = (assertion) =>
    failureOf(assertion)
      .match(/^ +(\d+\.|… \d+ more)/gm)
      .map((row) => row.trim())
      .join(' ')
  const rows = '1. 2. 3. … 11 more 15. … 9 more 25. 26. 27. 28. 29. 30.'
  expect(numbers(() => expect(wrapper).not.toHaveEmitted('n', 15))).toBe(rows)
  expect(numbers(() => expect(wrapper).toHaveNthEmitted(15, 'n', 0))).toBe(rows)
  expect(failureOf(() => expect(wrapper).not.toHaveEmittedInOrder(Array(12).fill('n')))).toContain(
    '"n", then 2 more',
  )
})

test('the hint names the subject', () => {
  const subjects = {
    vm: mount(Blank).vm,
    view: render(Blank),
    pinia: getActivePinia(),
    context: mockActionContext(),
    store: getStore(),
  }
  for (const [label, subject] of Object.entries(subjects)) {
    expect(failureOf(() => expect(subject).toHaveDispatched())).toContain(`expect(${label}).`)
  }
  expect(failureOf(() => expect(console).toHaveWarned())).toBe(
    'expect(console).toHaveWarned()\n\nExpected: any warning\nWarnings: none',
  )
})

test('a location compares booleans as text, and tells an empty query value from none', () => {
  const router = getRouter()
  router.push('/100%?on=true&empty=')
  expect(router).toBeAtRoute({ query: { on: true, empty: '', absent: undefined } })
  expect(router).not.toBeAtRoute({ query: { on: true } })
  expect(router).toBeAtRoute('/100%?on=true&&empty=')
  expect(router).not.toBeAtRoute({ path: '/100%?on=false' })
  expect(router).toBeAtRoute({ params: { optional: '' } })
  expect(() => expect(router).not.toBeAtRoute({ name: undefined })).toThrow('"name" is undefined')
  expect(() => expect(router).toBeAtRoute({})).toThrow('would match anything')
})

test('toHaveWarned takes text as text, and a RegExp as one', () => {
  silenceWarnings()
  const wrapper = mount({ props: { id: { required: true } }, render: () => null })
  expect(wrapper).toHaveWarned(/^\[Vue warn\]/)
  expect(wrapper).not.toHaveWarned(/optional/)
  expect(wrapper).not.toHaveWarned('Missing.*prop')
})

test('of two routers, a component is asked about the one that has moved', async () => {
  const mocked = createRouter({
    history: createMemoryHistory(),
    routes: [{ path: '/:all(.*)', component: Blank }],
  })
  const wrapper = mount(Blank, { global: { mocks: { $router: mocked } } })
  expect(wrapper).toHaveNavigatedTimes(0)
  getRouter().push('/injected')
  expect(wrapper).toHaveNavigatedTo('/injected')
  await mocked.push('/mocked')
  expect(() => expect(wrapper).not.toHaveNavigatedTo('/mocked')).toThrow('has used two routers')
})

test('a provided value counts as a store only if it looks like one', () => {
  const provide = { transaction: { commit() {} }, nothing: null, text: 'commit' }
  expect(mount(Blank, { global: { provide } })).not.toHaveCommitted()
  for (const store of [
    { commit() {}, state: {} },
    { commit() {}, getters: {} },
  ]) {
    expect(() => expect(mount(Blank, { global: { provide: { store } } })).not.toHaveCommitted()).toThrow(
      'is not a spy',
    )
  }
})

test('an element within a functional component does not stand for it', () => {
  const wrapper = mount({
    render: () =>
      h(
        'div',
        h(() => h('p', h('b'))),
      ),
  })
  for (const selector of ['div', 'b']) {
    expect(() => expect(wrapper.get(selector)).not.toHaveEmitted()).toThrow('holds an element')
  }
})

test('two render results in one container cannot be told apart', () => {
  const container = document.body.appendChild(document.createElement('div'))
  const view = render(Blank, { container })
  render(Blank, { container })
  expect(() => expect(view).not.toHaveEmitted()).toThrow('several components were rendered')
})

test('an error in a custom comparison passes through as it is', () => {
  const broken = {
    asymmetricMatch: runner.fn(() => {
      throw new RangeError('theirs')
    }),
  }
  expect(() => expect(emitting(['a', 1])).toHaveEmitted('a', broken)).toThrow(RangeError)
})

test('clearEmitted takes an instance, and leaves other names', () => {
  const wrapper = emitting(['a'], ['b'])
  clearEmitted(wrapper.vm, 'a')
  expect(wrapper).toHaveEmittedTimes(1)
})

test('a Pinia action is no mutation', () => {
  const wrapper = mount(Blank)
  defineStore('cart', { actions: { add() {} } })().add()
  expect(wrapper).toHaveDispatched('cart/add')
  expect(wrapper).not.toHaveCommitted()
})

test('a path in an object may carry a query', () => {
  getRouter().push('/search?q=pear')
  expect(getRouter()).toBeAtRoute({ path: '/search?q=pear' })
})

test.each([null, undefined, {}, { container: 1 }, { $: 1 }])(
  '%j is a wrong subject, and no promise',
  (subject) => {
    expect(() => expect(subject).not.toHaveEmitted()).toThrow(/the subject must be .*\.$/)
  },
)
