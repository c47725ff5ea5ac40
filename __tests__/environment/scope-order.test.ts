import { mount } from '@vue/test-utils'
import { clearEmitted, getStore, mockStore } from 'vitest-environment-vue'
import { effectScope, onUnmounted, ref, watch } from 'vue'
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
