import { mount } from '@vue/test-utils'
import { getRouter, mountComposable, settle } from 'vitest-environment-vue'
import { createApp, h, onErrorCaptured, ref, version, watch } from 'vue'
import { failureOf } from '../support/runner'

const fail = () => {
  throw new RangeError('Out of stock')
}
const failLater = async () => (await undefined, fail())
const handled = { global: { config: { errorHandler() {} } } }
const sinceVue35 = version.startsWith('3.4') ? test.skip : test

test.each([
  ['a handler', (go) => ({ render: () => h('a', { onClick: fail }, go.value) })],
  ['an asynchronous handler', (go) => ({ render: () => h('a', { onClick: failLater }, go.value) })],
  ['a hook', (go) => ({ updated: fail, render: () => h('a', go.value) })],
  ['a watcher', (go) => ({ setup: () => (watch(go, failLater), () => h('a')) })],
  ['a render', (go) => ({ render: () => (go.value ? fail() : h('a')) })],
])('an error from %s is recorded, and the errorHandler still gets it', async (_, make) => {
  const [go, seen] = [ref(0), []]
  const wrapper = mount(make(go), { global: { config: { errorHandler: (error) => seen.push(error) } } })
  expect(wrapper).not.toHaveErrored()
  await wrapper.trigger('click')
  go.value++
  await settle()

  expect(seen).toHaveLength(1)
  for (const expected of ['of stock', /^Out/, RangeError]) expect(wrapper).toHaveErrored(expected)
  for (const subject of [console, getRouter(), wrapper.vm]) expect(subject).toHaveErrored()
  for (const expected of ['other', /other/, TypeError]) expect(wrapper).not.toHaveErrored(expected)
  expect(mount({ render: () => null })).not.toHaveErrored()
})

test('an error that a component captures is recorded, and stays captured', async () => {
  const Child = { render: () => h('a', { onClick: fail }) }
  let parentOfRoot
  function setup() {
    onErrorCaptured((_, { $root }) => ((parentOfRoot = $root.$.parent), false))
    return () => h(Child)
  }
  const wrapper = mount({ setup })
  await wrapper.trigger('click')
  expect(wrapper).toHaveErrored('Out of stock')
  expect(parentOfRoot).toBeNull()
})

test('an error that mount throws is recorded', () => {
  expect(() => mount({ mounted: fail, render: () => null }, handled)).toThrow('Out of stock')
  expect(console).toHaveErrored(RangeError)
})

sinceVue35("an error of an app's root, or of a composable, is recorded", async () => {
  const app = createApp({ render: () => h('a', { onClick: fail }) })
  app.config.errorHandler = () => {}
  const vm = app.mount('#app')
  vm.$el.click()
  expect(vm).toHaveErrored('Out of stock')
  expect(vm.$parent).toBeNull()

  const go = ref(0)
  const plugins = [({ config }) => (config.errorHandler = () => {})]
  const mounted = mountComposable(() => watch(go, fail), { plugins })
  go.value++
  await settle()
  expect(mounted).toHaveErrored('Out of stock')
})

test('a failure lists the errors, each with the line that threw it', async () => {
  const wrapper = mount({ render: () => h('a', { onClick: fail }) }, handled)
  await wrapper.trigger('click')

  expect(failureOf(() => expect(wrapper).toHaveErrored(TypeError))).toMatch(
    /Expected: TypeError\nErrors:\n  1\. RangeError: Out of stock +errors\.test\.ts:7$/,
  )
  expect(failureOf(() => expect(wrapper).not.toHaveErrored())).toContain('Expected: not any error')
  expect(() => expect(wrapper).not.toHaveErrored(3)).toThrow(
    "toHaveErrored: it takes a part of the error's message, a RegExp or a class, but got 3.",
  )
})
