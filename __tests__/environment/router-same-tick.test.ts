import { mount } from '@vue/test-utils'
import fc from 'fast-check'
import { defineStore } from 'pinia'
import { flushNavigation, getRouter, mockRouter, mountComposable } from 'vitest-environment-vue'
import { createApp, h, nextTick, onMounted, ref, watch } from 'vue'
import { createMemoryHistory, createRouter, RouterView, useRoute, useRouter } from 'vue-router'
import { inBrowser, inJsdom, runner, twice } from '../support/runner'

const page = (text) => ({ render: () => h('p', text) })
const routes = [
  { path: '/', component: page('home') },
  { path: '/a/:id', name: 'a', component: page('a') },
  { path: '/b', redirect: '/a/9' },
  { path: '/closed', component: page('closed'), beforeEnter: () => false },
]

/** Each runs `work` as the app's code, in one synchronous run. */
const places = {
  handler: (work) => ({ onClick: work }),
  setup: (work) => void work(),
  hook: (work) => void onMounted(work),
  watcher(work) {
    const clicks = ref(0)
    watch(clicks, work)
    return { onClick: () => clicks.value++ }
  },
  'stretch after an await': (work) => ({ onClick: () => Promise.resolve().then(() => work()) }),
  action: (work) => ({ onClick: defineStore(String(Math.random()), () => ({ work }))().work }),
}

const location = fc.constantFrom('/', '/a/1', '/b', '/closed', { name: 'a', params: { id: 2 } })
const step = fc.oneof(
  fc.tuple(fc.constantFrom('push', 'replace'), location),
  fc.tuple(fc.constant('query'), fc.constantFrom('sort', 'page')),
  fc.tuple(fc.constant('go'), fc.constantFrom(-1, 1)),
  fc.tuple(fc.constant('toast')),
)

async function story(router, plugins, place, steps) {
  const seen = []
  const results = []
  for (const path of ['/a/7', '/a/8', '/a/6']) await router.push(path)
  router.back()
  await flushNavigation()
  router.afterEach(
    (to, from, failure) => void seen.push(`${from.fullPath} to ${to.fullPath}: ${failure?.type}`),
  )
  const wrapper = mount(
    {
      setup() {
        const route = useRoute()
        function work() {
          for (const [kind, argument] of steps) {
            if (kind === 'toast') createApp(page('saved')).mount(document.createElement('div'))
            else if (kind === 'query')
              results.push(router.replace({ query: { ...route.query, [argument]: 1 } }))
            else results.push(router[kind](argument))
            seen.push(`read ${route.fullPath} ${router.currentRoute.value.fullPath}`)
          }
        }
        const attributes = places[place](work)
        return () => h('button', attributes, h(RouterView))
      },
    },
    { global: { plugins } },
  )
  await wrapper.trigger('click')
  await flushNavigation()
  const failures = (await Promise.all(results)).map((failure) => failure?.type)
  return { seen: seen.toSorted(), failures, end: router.currentRoute.value.fullPath, text: wrapper.text() }
}

test.each(Object.keys(places))('in one run of a %s, the mock router does all that a real one does', (place) =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 4 }), async (steps) => {
      // Vue Router 4 navigates on a move past the end of a memory history, where a browser does not.
      fc.pre(steps.filter(([kind]) => kind === 'go').length < 2)
      const real = createRouter({ routes, history: createMemoryHistory() })
      await real.push('/')
      expect(await story(mockRouter({ routes }), [], place, steps)).toEqual(
        await story(real, [real], place, steps),
      )
    }),
    { seed: 20261223, numRuns: 25 },
  ),
)

describe('after the app has pushed twice', () => {
  const Twice = {
    methods: {
      leave() {
        this.$router.push('/login')
        this.$router.push('/home')
      },
    },
    template: '<button @click="leave">{{ $route.path }}</button>',
  }

  test('await trigger() is enough, and only the second counts', async () => {
    const wrapper = mount(Twice)
    await wrapper.trigger('click')
    expect(wrapper.text()).toBe('/home')
    expect(wrapper).toHaveNavigatedTimes(1)
    expect(() => expect(wrapper).toHaveNavigatedTo('/login')).toThrow(
      /1\. \/login → superseded[^]*2\. \/home/,
    )
  })

  test('so is nextTick, also when a render was already due', async () => {
    const wrapper = mount(Twice)
    wrapper.vm.$forceUpdate()
    wrapper.vm.leave()
    await nextTick()
    expect(wrapper.text()).toBe('/home')
  })

  test('a matcher needs no wait', () => {
    const wrapper = mount(Twice)
    wrapper.vm.leave()
    expect(wrapper).toHaveLastNavigatedTo('/home')
  })

  twice('nor does the test’s own read of the route, before or after an await', async () => {
    const { vm } = mount(Twice)
    vm.leave()
    expect(vm.$route.path).toBe('/home')
    await getRouter().push('/')
    vm.leave()
    expect(getRouter().currentRoute.value.path).toBe('/home')
  })
})

test('the test’s own pushes each count after an await too', async () => {
  await nextTick()
  getRouter().push('/a')
  getRouter().push('/b')
  expect(getRouter()).toHaveNavigatedTimes(2)
})

test('an async function of the app is not taken for the test that awaits it', async () => {
  const { result } = mountComposable(() => {
    const router = useRouter()
    return async () => {
      await nextTick()
      router.push('/a')
      router.push('/b')
    }
  })
  await result()
  expect(getRouter()).toHaveNavigatedTimes(1)
})

// In a browser, `window.event` is still that event while the microtasks after its listener run.
const message = () =>
  new Promise((resolve) => {
    window.addEventListener('message', resolve, { once: true })
    window.postMessage('', '*')
  })

test.each([
  ['a tick', nextTick],
  ['an event', message],
])('a watcher that the handler set off supersedes the handler’s push, after %s', async (_, wait) => {
  await wait()
  const wrapper = mount({
    data: () => ({ saved: false }),
    watch: {
      saved() {
        this.$router.push('/saved')
      },
    },
    template: `<button @click="$router.push('/next'); saved = true" />`,
  })
  await wrapper.trigger('click')
  expect(wrapper).toHaveNavigatedTimes(1)
  expect(wrapper).toBeAtRoute('/saved')
})

describe('runs of code that the test starts without a pause', () => {
  const Go = {
    props: ['to'],
    methods: {
      go(to) {
        this.$router.push(to)
      },
    },
    template: '<button @click="go(to)">{{ $route.path }}</button>',
  }
  function visit(path) {
    getRouter().push(path)
    return getRouter().currentRoute.value.path
  }

  test('a helper of the test’s file is the test', () => {
    expect(['/a', '/b'].map(visit)).toEqual(['/a', '/b'])
  })

  describe('so is a hook, after an await too', () => {
    beforeEach(async () => {
      await nextTick()
      for (const path of ['/a', '/b']) getRouter().push(path)
    })
    test('whose pushes each count', () => expect(getRouter()).toHaveNavigatedTimes(2))
  })

  test('two calls of a method each count, and a later mount is at the new route', () => {
    const { vm } = mount(Go)
    vm.go('/a')
    vm.go('/b')
    expect(mount(Go).text()).toBe('/b')
    expect(vm).toHaveNavigatedTimes(2)
  })

  // happy-dom has no `window.event`, by which one click is told from the next.
  const withWindowEvent = inJsdom || inBrowser ? test : test.skip
  withWindowEvent('two clicks each count', () => {
    const buttons = ['/a', '/b'].map((to) => mount(Go, { props: { to } }).element)
    for (const button of buttons) button.click()
    expect(getRouter()).toHaveNavigatedTimes(2)
  })

  test('two fake timers each count', () => {
    runner.useFakeTimers()
    const { vm } = mount(Go)
    for (const delay of [1, 5000]) setTimeout(() => vm.go(`/${delay}`), delay)
    runner.runAllTimers()
    expect(vm).toHaveNavigatedTimes(2)
  })
})
