import { enableAutoUnmount, mount } from '@vue/test-utils'
import { runner, twice } from '../support/runner'

enableAutoUnmount(afterEach)

const Pinger = { emits: ['ping'], setup: (_, { emit }) => (emit('ping'), () => null) }

twice('the user’s enableAutoUnmount and ours unmount once between them, and emitted() counts once', () => {
  mount(Pinger)
  const wrapper = mount(Pinger)
  expect(wrapper.emitted('ping')).toHaveLength(1)
  expect(wrapper).toHaveEmittedTimes(1)
  expect(console).not.toHaveWarned()
})

test('the user’s own devtools hook hears events beside us', () => {
  const ours = globalThis.__VUE_DEVTOOLS_GLOBAL_HOOK__
  const emit = runner.fn()
  globalThis.__VUE_DEVTOOLS_GLOBAL_HOOK__ = { emit }
  const wrapper = mount(Pinger)
  globalThis.__VUE_DEVTOOLS_GLOBAL_HOOK__ = ours
  expect(emit.mock.calls.filter(([event]) => event === 'component:emit')).toHaveLength(1)
  expect(wrapper).toHaveEmitted('ping')
})
