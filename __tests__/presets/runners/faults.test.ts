import { prelude, underBothRunners } from './scenarios'

underBothRunners({
  files: {
    'unmount.test.js': `${prelude}
      const broken = (message) => ({ render: () => h('p'), unmounted() { throw new Error(message) } })
      let unmounted = 0
      test('unmount hooks that throw', () => {
        mount(broken('first hook'))
        mount({ render: () => h('p'), unmounted: () => unmounted++ })
        createApp(broken('second hook')).mount('#app')
        localStorage.setItem('a', 'b')
      })
      test('no other step was skipped', () => {
        expectClean()
        expect(unmounted).toBe(1)
      })
      test('a mount that throws', () => {
        mount({ setup() { throw new Error('no setup') }, render: () => null })
      })
      test('Vue works after it', () => {
        expectClean()
        expect(mount({ template: '<p>fine</p>' }).text()).toBe('fine')
      })
      test('an assertion that fails beside an unmount hook', () => {
        expect(mount(broken('third hook'))).toHaveEmitted('never')
      })
      describe('', () => {
        afterEach(() => { throw new Error('their hook') })
        test('an afterEach that throws', () => void mount({ template: '<p />' }))
      })
      describe('', () => {
        beforeEach(() => { mount({ template: '<p />' }); throw new Error('their set-up') })
        test('a beforeEach that throws', () => {})
      })
      test('cleanup ran all the same', () => expectClean())`,

    'timeout.test.js': `${prelude}
      let release
      const released = new Promise((resolve) => (release = resolve))
      let ticks = 0
      let ranOn = false
      test('a test that times out', async () => {
        await released
        const wrapper = mount({ template: '<p>late</p>' })
        wrapper.vm.$store.commit('late')
        getRouter().push('/late')
        setInterval(() => ticks++, 1)
        ranOn = true
      }, 20)
      test('its code runs on, and touches nothing of the next test', async () => {
        const wrapper = mount({ template: '<p>next</p>' })
        release()
        await wait(20)
        expect([ranOn, ticks, document.body.textContent]).toEqual([true, 0, 'next'])
        expect(wrapper).not.toHaveCommitted()
        expect(wrapper).toBeAtRoute('/')
      })
      test.concurrent('a concurrent test that times out', async () => {
        mount({ template: '<p>stuck</p>' })
        await new Promise(() => {})
      }, 20)
      describe('', () => test('it was cleaned up too', async () => { await wait(60); expectClean() }))`,

    'pending.test.js': `${prelude}
      import { Suspense, Transition } from 'vue'
      let release
      const released = new Promise((resolve) => (release = resolve))
      const router = mockRouter()
      const late = runner.fn()
      test('a navigation, an async setup and a transition are left pending', async () => {
        router.beforeEach(() => released)
        router.afterEach(late)
        router.push('/slow')
        mount({ render: () => h(Suspense, () => h({ setup: () => released.then(() => late) })) })
        mount({ render: () => h(Transition, { appear: true }, () => h('p')) }, { global: { stubs: { transition: false } } })
        await wait(0)
        expect(() => expect(router).toBeAtRoute('/')).toThrow('pending')
      })
      test('none of them reaches the next test', async () => {
        release()
        await wait(50)
        expectClean()
        expect(late).not.toHaveBeenCalled()
        expect(router).toBeAtRoute('/')
        expect(router).toHaveNavigatedTimes(0)
      })`,

    'stubs.test.js': `${prelude}
      const real = { localStorage, setInterval, clearInterval, clearTimeout }
      const stub = (values) => Object.entries(values).forEach(([key, value]) =>
        Object.defineProperty(globalThis, key, { value, configurable: true, writable: true }))
      let ticks = 0
      test('a test leaves storage and timers stubbed', () => {
        localStorage.setItem('token', 'a')
        setInterval(() => ticks++, 1)
        const fail = () => { throw new Error('the stub was used') }
        stub({ localStorage: { clear: fail, removeItem: fail }, setInterval: fail, clearInterval: fail })
        expect(mount({ template: '<p />' }).exists()).toBe(true)
      })
      test('the real ones were cleaned', async () => {
        stub(real)
        ticks = 0
        await wait(15)
        expectClean()
        expect(ticks).toBe(0)
      })`,

    'location.test.js': `${prelude}
      test('a test may replace window.location', () => {
        Object.defineProperty(window, 'location', { value: { href: 'stub' }, configurable: true })
        expect(window.location.href).toBe('stub')
        expect(mount({ template: '<p>{{ $route.path }}</p>' }).text()).toBe('/')
      })`,

    'twice.test.js': `import 'vitest-environment-vue/setup'; ${prelude}
      test('our setup loaded twice records once', () => {
        const wrapper = mount({ emits: ['ping'], setup: (_, { emit }) => (emit('ping'), () => h('p')) })
        getStore().commit('up')
        expect(wrapper).toHaveEmittedTimes(1)
        expect(wrapper).toHaveCommittedTimes(1)
      })
      test('and cleans up', () => expectClean())`,

    'two-vues.test.js': `${prelude}
      import { readFileSync } from 'node:fs'
      import { createRequire } from 'node:module'
      const source = readFileSync(createRequire(process.cwd() + '/').resolve('vue/dist/vue.runtime.global.js'), 'utf8')
      let unmounted = 0
      test('an app of a second Vue is recorded, beside one of the first', () => {
        const other = new Function('console', source + '; return Vue')({ ...console, info() {} })
        const vm = other.createApp({
          emits: ['ping'], mounted() { this.$emit('ping') }, unmounted: () => unmounted++, render: () => other.h('p'),
        }).mount('#app')
        expect(vm).toHaveEmitted('ping')
        expect(() => expect(vm).not.toHaveNavigatedTo('/')).toThrow('no router')
        expect(() => expect(vm).not.toHaveCommitted()).toThrow(/another copy of Vue[^]*vitest-environment-vue[^]*npm ls vue/)
        expect(mount({ template: '<p>{{ $route.path }}</p>' }).text()).toBe('/')
      })
      test('and is cleaned up', () => {
        expectClean()
        expect(unmounted).toBe(1)
      })`,
  },
  failures: {
    'unmount hooks that throw': ['2 errors during cleanup', 'first hook', 'second hook'],
    'a mount that throws': 'no setup',
    'an assertion that fails beside an unmount hook': [
      'Events: none',
      'third hook',
      'vitest-environment-vue unmounted',
      'cleanup: { apps: false }',
    ],
    'an afterEach that throws': 'their hook',
    'a beforeEach that throws': 'their set-up',
    'a test that times out': /Exceeded timeout|timed out|STACK_TRACE_ERROR/,
    'a concurrent test that times out': /Exceeded timeout|timed out|STACK_TRACE_ERROR/,
  },
})
