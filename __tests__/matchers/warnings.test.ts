import { mount } from '@vue/test-utils'
import { mockRouter } from 'vitest-environment-vue'
import { readonly } from 'vue'
import { runner, silenceWarnings, twice } from '../support/runner'

const Needy = { props: { id: { required: true } }, render: () => null }

twice('a warning is recorded for its own app, and still reaches a spy on the console', () => {
  expect(console).not.toHaveWarned()
  const spy = silenceWarnings()
  const fine = mount(Needy, { props: { id: 1 } })
  const wrapper = mount(Needy)
  spy.mockRestore()
  expect(wrapper).toHaveWarned('Missing required prop: "id"')
  expect(wrapper).toHaveWarned(/missing required/i)
  expect(wrapper).not.toHaveWarned('Invalid prop')
  expect(fine).not.toHaveWarned()
})

test('the user’s warnHandler gets it, and the console does not', () => {
  const spy = silenceWarnings()
  const warnHandler = runner.fn()
  const wrapper = mount(Needy, { global: { config: { warnHandler } } })
  expect(wrapper).toHaveWarned('Missing required prop')
  expect([warnHandler.mock.calls.length, spy.mock.calls.length]).toEqual([1, 0])
})

test('warnings of the router and of reactivity count, and other logs do not', () => {
  silenceWarnings()
  console.warn('mine')
  expect(console).not.toHaveWarned()
  mockRouter({ routes: [] }).push('/none')
  readonly({ n: 1 }).n = 2
  expect(console).toHaveWarned('No match found')
  expect(mount(Needy, { props: { id: 1 } })).toHaveWarned('readonly')
  expect(console.warn).toHaveBeenCalledWith('mine')
})

test('it cannot know once the test has replaced the console', () => {
  const before = console
  globalThis.console = { warn() {} }
  const check = () => expect(console).not.toHaveWarned()
  try {
    expect(check).toThrow('replaced the global console')
  } finally {
    globalThis.console = before
  }
})
