import { mount } from '@vue/test-utils'
import { clearEmitted, getStore, mockStore } from 'vitest-environment-vue'
import { effectScope, onUnmounted, ref, watch } from 'vue'
import { createStore } from 'vuex'
import { twice } from '../support/runner'

const Blank = { render: () => null }

describe('apps', () => {
  const order = []
  const named = (name) => ({ ...Blank, unmounted: () => order.push(name) })
  afterAll(async () => {
    // What a hook mounts here belongs to the suite, and not to the test that has just ended.
    mount(named('late'))
    await new Promise((resolve) => setTimeout(resolve))
    expect(order).toEqual(['second', 'first'])
  })

  test('are unmounted last first', () => {
    mount(named('first'))
    mount(named('second'))
    expect(order).toEqual([])
  })
})

describe('a watcher that unmounting sets off', () => {
  const closed = ref(0)
  const lasting = effectScope()
  const seen = []
  beforeAll(
    () =>
      void lasting.run(() =>
        watch(closed, () => (seen.push(getStore().state.owner), localStorage.setItem('late', ''))),
      ),
  )
  afterAll(() => {
    lasting.stop()
    expect(seen).toEqual(['test', 'test'])
  })

  twice('runs while the test still has its mocks, and is cleaned up after', () => {
    expect(localStorage.length).toBe(0)
    mockStore({ state: { owner: 'test' } })
    mount({ ...Blank, setup: () => void onUnmounted(() => closed.value++) })
  })
})

describe('the records of a suite', () => {
  let wrapper
  beforeAll(() => {
    wrapper = mount(Blank)
    wrapper.vm.$emit('suite')
  })

  twice('are back after a test has cleared them, and that test’s own are not', () => {
    expect(wrapper).toHaveEmittedTimes(1)
    expect(wrapper).toHaveEmitted('suite')
    wrapper.vm.$emit('test')
    clearEmitted(wrapper)
    expect(wrapper).not.toHaveEmitted()
  })
})

describe('concurrent tests that share a wrapper and the document', () => {
  let wrapper
  beforeAll(() => void (wrapper = mount(Blank)))
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

  test.concurrent.each([
    ['slow', 40],
    ['slower', 60],
    ['quick', 5],
  ])('the %s one sees and clears only its own records, and keeps its nodes', async (name, ms) => {
    await wait(2)
    wrapper.vm.$emit(name)
    const node = document.body.appendChild(document.createElement('hr'))
    await wait(ms)
    expect(wrapper).toHaveEmittedTimes(1)
    expect(node.isConnected).toBe(true)
    clearEmitted(wrapper)
  })
})

describe('a store that two concurrent tests bring', () => {
  const store = createStore({ mutations: { up() {} } })

  test.concurrent.each([5, 30])('is recorded until the last has ended (%i ms)', async (ms) => {
    const wrapper = mount(Blank, { global: { plugins: [store] } })
    await new Promise((resolve) => setTimeout(resolve, ms))
    store.commit('up')
    expect(wrapper).toHaveCommittedTimes(1)
  })
})
