import { mount } from '@vue/test-utils'
import { flushNavigation } from 'vitest-environment-vue'
import { createRouterMock, injectRouterMock } from 'vue-router-mock'
import { Store } from 'vuex-mock-store'
import { outsideBrowser, runner } from '../support/runner'

const spy = { create: (fn) => runner.fn(fn), reset: (fn) => fn.mockClear() }

describe('vue-router-mock’s router', () => {
  outsideBrowser('only Node can look into a promise')('is read from its spies when no app has it', () => {
    const router = createRouterMock({ spy })
    router.push('/a')
    router.replace({ name: 'unknown', params: { id: 1 } })
    router.push('/b')
    expect(router).toHaveNavigatedInOrder(['/a', { name: 'unknown', params: { id: 1 } }, '/b'])
    expect(router).toBeAtRoute('/b')
  })

  test('is not guessed at when a guard ran and no app has it', async () => {
    const router = createRouterMock({ spy })
    router.setNextGuardReturn(false)
    await router.push('/a')
    expect(() => expect(router).toHaveNavigatedTo('/a')).toThrow('not being recorded')
  })

  test('is kept and recorded when injected', async () => {
    const { router } = injectRouterMock(createRouterMock({ spy }))
    const wrapper = mount({ template: `<button @click="$router.push({ name: 'unknown' })" />` })
    await wrapper.trigger('click')
    router.push('/a')
    router.setNextGuardReturn(false)
    router.push('/b')
    await flushNavigation()
    expect(wrapper).toHaveNavigatedInOrder([{ name: 'unknown' }, '/a'])
    expect(wrapper).toHaveNavigatedTimes(2)
    expect(router).toHaveBlockedNavigationTo('/b')
    expect(router.push).toHaveBeenCalledTimes(3)
    expect(wrapper).not.toHaveWarned()
  })
})

test('vuex-mock-store’s store is read from its spies', async () => {
  const store = new Store({ spy })
  const wrapper = mount(
    { template: `<button @click="$store.commit('up', 1); $store.dispatch({ type: 'save' })" />` },
    { global: { mocks: { $store: store } } },
  )
  await wrapper.trigger('click')
  for (const subject of [wrapper, store]) {
    expect(subject).toHaveCommitted('up', 1)
    expect(subject).toHaveDispatched('save', { type: 'save' })
  }
})

test('so is a hand-made context, alone or provided', () => {
  const context = { commit: runner.fn() }
  const wrapper = mount({ render: () => null }, { global: { provide: { cart: context } } })
  context.commit('up', 1, { root: true })
  expect(context).toHaveLastCommitted('up', 1)
  expect(wrapper).toHaveCommittedTimes(1)
})
