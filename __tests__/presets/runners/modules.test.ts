import { prelude, underBothRunners } from './scenarios'

underBothRunners({
  files: {
    'factory.test.js': `${prelude}
      import { useRouter } from 'vue-router'
      import { useStore } from 'vuex'
      RUNNER.mock('vue-router', () => { const router = { push: RUNNER.fn() }; return { useRouter: () => router } })
      RUNNER.mock('vuex', () => { const store = { commit: RUNNER.fn() }; return { useStore: () => store } })
      const Busy = { setup: () => (useRouter().push('/a'), useStore().commit('up'), () => null) }
      test('a mock of a library wins', () => {
        mount(Busy)
        expect(useRouter().push).toHaveBeenCalledWith('/a')
        expect(useStore()).toHaveCommitted('up')
      })
      test('no navigation is claimed behind a mock', () => expect(mount(Busy)).not.toHaveNavigatedTo('/a'))
      test('no mutation is claimed behind a mock', () => expect(mount(Busy)).not.toHaveCommitted('up'))`,

    'automock.test.js': `${prelude}
      import { useRoute } from 'vue-router'
      import { createStore } from 'vuex'
      RUNNER.mock('vue-router')
      RUNNER.mock('vuex')
      test('we are not handed an automock', () => {
        useRoute.mockReturnValue({ path: '/mocked' })
        mockStore({ state: { n: 1 } })
        const wrapper = mount({ setup: () => ({ route: useRoute() }), template: '<p>{{ route.path }} {{ $route.path }} {{ $store.state.n }}</p>' })
        expect(wrapper.text()).toBe('/mocked / 1')
        expect(createStore).not.toHaveBeenCalled()
      })`,

    'reset.test.js': `${prelude}
      async function reload() {
        RUNNER.resetModules()
        const [{ mount }, { useRouter }, { useStore }, api] = [
          await import('@vue/test-utils'), await import('vue-router'), await import('vuex'), await import('vitest-environment-vue')]
        api.mockStore({ state: { n: 1 } })
        return mount({ setup: () => (useRouter().push('/a'), { store: useStore() }), template: '<p>{{ store.state.n }} {{ $route.path }}</p>' })
      }
      for (const round of [1, 2]) test('libraries loaded anew are served and cleaned', async () => {
        expectClean()
        const wrapper = await reload()
        wrapper.vm.store.state.n++
        await flushNavigation()
        expect(wrapper.text()).toBe('2 /a')
        expect(wrapper).toHaveNavigatedTimes(1)
      })`,

    'isolate.test.js': `${prelude}
      const isolate = (load) => { let loaded; if (runner.isolateModules) runner.isolateModules(() => (loaded = load(require))); return loaded }
      for (const round of [1, 2]) test('an app of isolated modules is served and cleaned', async () => {
        expectClean()
        const start = (mount, useRouter) => mount({ setup: () => (useRouter().push('/a'), () => h('p')) })
        const wrapper = isolate((load) => start(load('@vue/test-utils').mount, load('vue-router').useRouter))
          ?? start(mount, (await import('vue-router')).useRouter)
        expect(wrapper).toHaveNavigatedTo('/a')
      })
      test('the first copy is served after that', async () => {
        const wrapper = mount({ template: '<p>{{ $route.path }}</p>' })
        await wrapper.vm.$router.push('/b')
        await flushNavigation()
        expect(wrapper.text()).toBe('/b')
        expect(wrapper.vm.$router).toBe(getRouter())
      })`,

    'late.test.js': `
      for (const round of [1, 2]) test('Vue first loaded within a test is served and cleaned', async () => {
        expect(document.body.textContent).toBe('')
        const [{ mount }, { useRoute }] = [await import('@vue/test-utils'), await import('vue-router')]
        expect(mount({ setup: () => ({ route: useRoute() }), template: '<p>{{ route.path }}</p>' }).text()).toBe('/')
      })`,

    'plain.test.js': `
      test('a file that mounts nothing loads no Vue', () => expect(globalThis.__VUE_INSTANCE_SETTERS__).toBeUndefined())`,
  },
  failures: {
    'no navigation is claimed behind a mock': 'this test file mocks `useRouter`',
    'no mutation is claimed behind a mock': 'this test file mocks `useStore`',
  },
})
