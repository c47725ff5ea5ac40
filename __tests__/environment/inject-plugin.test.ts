import { QueryClient, useQueryClient, VueQueryPlugin } from '@tanstack/vue-query'
import { mount } from '@vue/test-utils'
import ElementPlus from 'element-plus'
import { createPinia, defineStore } from 'pinia'
import PrimeVue, { usePrimeVue } from 'primevue/config'
import { injectPlugin, mountComposable } from 'vitest-environment-vue'
import { createApp, h, inject, nextTick, resolveComponent } from 'vue'
import { createI18n, useI18n } from 'vue-i18n'
import { createVuetify, useTheme } from 'vuetify'
import { runner, twice, wait } from '../support/runner'

describe('vue-i18n', () => {
  const create = (hello) =>
    createI18n({ legacy: false, locale: 'en', messages: { en: { hello }, fr: { hello: 'Salut' } } })
  const i18n = injectPlugin(() => create('Hello'))
  const Greeting = {
    setup: () => ({ t: useI18n().t }),
    template: `<p>{{ t('hello') }} {{ $t('hello') }}</p>`,
  }

  twice('is fresh in each test, and shared by its apps', () => {
    expect(mount(Greeting).text()).toBe('Hello Hello')
    i18n().global.locale.value = 'fr'
    expect(mount(Greeting).text()).toBe('Salut Salut')
    expect(console).not.toHaveWarned()
  })

  test('yields to an app’s own, and to an inner one', () => {
    expect(mount(Greeting, { global: { plugins: [create('Own')] } }).text()).toBe('Own Own')
    injectPlugin(() => create('Inner'))
    expect(mount(Greeting).text()).toBe('Inner Inner')
    expect(console).not.toHaveWarned()
  })
})

describe('Vue Query', () => {
  injectPlugin(() => [VueQueryPlugin, { queryClient: new QueryClient() }])
  const useTodos = defineStore('todos', () => {
    const client = useQueryClient()
    return { add: () => client.setQueryData(['count'], (count = 0) => count + 1) }
  })

  twice('gives a store without a mount the client that the test’s apps get', () => {
    useTodos().add()
    expect(mountComposable(useQueryClient).result.getQueryData(['count'])).toBe(1)
  })

  test('yields to the same plugin on the app', () => {
    const queryClient = new QueryClient()
    expect(mountComposable(useQueryClient, { plugins: [[VueQueryPlugin, { queryClient }]] }).result).toBe(
      queryClient,
    )
    expect(console).not.toHaveWarned()
  })
})

twice('PrimeVue and Vuetify are fresh in each test', () => {
  injectPlugin(() => [PrimeVue, { ripple: false }])
  injectPlugin(() => createVuetify({ theme: { defaultTheme: 'light' } }))
  const [{ config }, theme] = mountComposable(() => [usePrimeVue(), useTheme()]).result
  expect([config.ripple, theme.name.value]).toEqual([false, 'light'])
  config.ripple = true
  theme.change('dark')
})

test('the factory runs once, on first need, and what the app has is kept', () => {
  const factory = runner.fn(() => (app) => {
    app
      .provide('a', 'plugin')
      .provide('b', 'plugin')
      .component('Badge', () => 'plugin')
    app.config.globalProperties.$name = 'plugin'
  })
  injectPlugin(factory)
  expect(factory).not.toHaveBeenCalled()
  const All = {
    setup: () => ({ values: [inject('a'), inject('b')] }),
    render() {
      return h('p', [this.values.join(), h(resolveComponent('Badge')), this.$name])
    },
  }
  const global = {
    provide: { a: 'own' },
    components: { Badge: () => ' own ' },
    config: { globalProperties: { $name: 'own' } },
  }
  expect([mount(All, { global }).text(), mount(All).text()]).toEqual([
    'own,plugin own own',
    'plugin,pluginpluginplugin',
  ])
  expect(factory).toHaveBeenCalledTimes(1)
  expect(console).not.toHaveWarned()
})

test('bad input says what is wrong', () => {
  expect(() => injectPlugin(VueQueryPlugin)).toThrow('Write injectPlugin(() => plugin)')
  injectPlugin(() => undefined)
  expect(() => mountComposable(() => {})).toThrow(
    'must return a plugin or [plugin, ...options], but got undefined',
  )
})

twice('a plugin that mounts an app of its own is not installed in that', async () => {
  const install = runner.fn(() => {
    const start = () => createApp({ render: () => null }).mount(document.createElement('div'))
    start()
    nextTick(start)
  })
  injectPlugin(() => ({ install }))
  mount({ render: () => null })
  await wait()
  expect(install).toHaveBeenCalledTimes(1)
})

describe('an injected Pinia', () => {
  injectPlugin(() => createPinia().use(() => ({ version: 2 })))
  const useCount = defineStore('count', {
    state: () => ({ n: 0 }),
    actions: {
      up() {
        this.n++
      },
    },
  })

  twice('is the one of stores used before a mount', () => {
    useCount().up()
    const wrapper = mount({
      setup: () => ({ count: useCount() }),
      template: '{{ count.n }} {{ count.version }}',
    })
    expect(wrapper.text()).toBe('1 2')
    expect(wrapper).toHaveDispatchedTimes('count/up', 1)
  })
})

describe('what Vue accepts from a plugin', () => {
  const Own = { render: () => 'own' }
  const registered = { global: { components: { Own }, directives: { own: {} }, provide: { 7: 'own' } } }

  test('Element Plus', () => {
    injectPlugin(() => ElementPlus)
    expect(mount({ template: '<el-button>Save</el-button>' }, registered).get('button').text()).toBe('Save')
  })

  test('a name or a key that is no string, and a lookup', () => {
    let found
    injectPlugin(() => (app) => {
      app.component(undefined, {}).component(1, {}).directive(null, {}).provide(7, 'plugin')
      found = app.component('Own', undefined)
    })
    expect(mount({ setup: () => () => inject(7) }, registered).text()).toBe('own')
    expect(found).toBe(Own)
  })

  const install = (app) => void app.provide('word', 'installed')
  test.each([
    ['an array with an install method', Object.assign([Own], { install })],
    ['a function whose install is no method', Object.assign((app) => install(app), { install: true })],
  ])('%s', (_, plugin) => {
    expect(mountComposable(() => inject('word'), { plugins: [plugin] }).result).toBe('installed')
    injectPlugin(() => plugin)
    expect(mount({ setup: () => () => inject('word') }).text()).toBe('installed')
  })
})
