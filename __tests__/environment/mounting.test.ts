import { enableAutoUnmount, mount } from '@vue/test-utils'
import { defineStore, getActivePinia } from 'pinia'
import { mockInjection, mockRouter, mountComposable, mountSuspended } from 'vitest-environment-vue'
import { getCurrentInstance, h, inject, onMounted, onUnmounted, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useStore } from 'vuex'
import { runner, silenceWarnings, twice, wait } from '../support/runner'

enableAutoUnmount(afterEach)

describe('mountComposable', () => {
  let alive = 0
  const useLife = () => (onMounted(() => alive++), onUnmounted(() => alive--))

  twice('runs lifecycle hooks, ends with the test, and stays out of the document', () => {
    const early = mountComposable(useLife)
    mountComposable(useLife)
    expect([alive, document.body.innerHTML]).toEqual([2, '<div id="app"></div>'])
    early.unmount()
    early.unmount()
    expect(alive).toBe(1)
  })

  test('is a subject for every kind of matcher', () => {
    silenceWarnings()
    const mounted = mountComposable(() => {
      getCurrentInstance().emit('ready')
      useStore().commit('up', 1)
      defineStore('cart', { actions: { add() {} } })().add()
      useRouter().push('/a')
      inject('missing')
    })
    expect(mounted).toHaveEmitted('ready')
    expect(mounted).toHaveCommitted('up', 1)
    expect(mounted).toHaveDispatched('cart/add')
    expect(mounted).toHaveNavigatedTo('/a')
    expect(mounted).toHaveWarned('"missing" not found')
    expect(() => expect(mounted).toHaveCommitted('down')).toThrow('mounted')
  })

  test('takes values and plugins, over the test’s injections', () => {
    const key = Symbol('key')
    mockInjection('a', () => 'mock')
    mockInjection('b', () => 'mock')
    const plugin = (app, value) => app.provide('c', value)
    const options = { provide: { b: 'given', [key]: 1 }, plugins: [[plugin, 'option']] }
    expect(mountComposable(() => ['a', 'b', 'c', key].map((name) => inject(name)), options).result).toEqual([
      'mock',
      'given',
      'option',
      1,
    ])
  })

  test('throws the function’s error as it is, with no warning', () => {
    const error = new Error('no')
    const fail = () => {
      throw error
    }
    expect(() => mountComposable(fail)).toThrow(error)
    expect(console).not.toHaveWarned()
    expect(() => mountComposable(ref(1))).toThrow('Write mountComposable(() => useThing())')
    expect(() => mountComposable(fail, { provides: {} })).toThrow('Did you mean "provide"?')
  })
})

describe('mountSuspended', () => {
  const Child = { setup: async () => (await wait(2), () => h('b', 'child')) }
  const Profile = {
    name: 'Profile',
    props: ['name'],
    emits: ['loaded', 'pick'],
    components: { Child },
    async setup(_, { emit }) {
      const connected = ref()
      const { proxy } = getCurrentInstance()
      onMounted(() => (connected.value = proxy.$el.isConnected))
      await wait(2)
      emit('loaded')
      return { connected }
    },
    template: `<p @click="$emit('pick', name)">{{ name }} {{ connected }} <slot /> <Child /></p>`,
  }

  twice('gives the component’s own wrapper, once its children have resolved too', async () => {
    expect(document.body.textContent).toBe('')
    const wrapper = await mountSuspended(Profile, { props: { name: 'a' }, slots: { default: 'slot' } })
    expect([wrapper.text(), wrapper.element.localName, wrapper.vm.connected]).toEqual([
      'a true slot child',
      'p',
      true,
    ])
    await wrapper.setProps({ name: 'b' })
    await wrapper.trigger('click')
    expect([wrapper.props(), wrapper.emitted('loaded')]).toEqual([{ name: 'b' }, [[]]])
    expect(wrapper).toHaveEmittedInOrder(['loaded', ['pick', 'b']])
    expect(wrapper).not.toHaveWarned()
  })

  test('works shallow, with a route’s props, and for a component that awaits nothing', async () => {
    mockRouter({ routes: [{ path: '/:name', component: Profile, props: true }], initialLocation: '/routed' })
    expect((await mountSuspended(Profile, { shallow: true })).html()).toMatch(/routed true\s+<child-stub>/)
    expect((await mountSuspended({ template: '<p>now</p>' })).text()).toBe('now')
    expect(getActivePinia()).not.toHaveDispatched()
  })

  test.each([
    ['before an await', (fail) => ({ setup: fail, render: () => null })],
    ['after an await', (fail) => ({ setup: () => wait().then(fail), template: '<p>{{ user.name }}</p>' })],
    ['in a child', (fail) => ({ render: () => h({ setup: () => wait().then(fail), render: () => null }) })],
  ])('rejects with an error thrown %s', async (_, make) => {
    silenceWarnings()
    const fail = () => {
      throw new Error('offline')
    }
    await expect(mountSuspended(make(fail))).rejects.toThrow('offline')
  })

  test('is named by a plain mount of such a component', () => {
    const warn = silenceWarnings()
    // Test Utils' automatic unmount cannot take the empty wrapper, so it is caught before it is made.
    const stop = {
      beforeMount: runner.fn(),
      mounted: () => {
        throw new Error('stop')
      },
    }
    expect(() => mount(Profile, { global: { mixins: [stop] } })).toThrow('stop')
    expect(warn.mock.calls.join()).toContain(
      'Profile has an asynchronous setup, so mount() cannot render it.\nUse: await mountSuspended',
    )
  })
})
