import { describe, expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { createProject } from '../../support/project'
import { prelude, runners, underBothRunners, withOptions } from './scenarios'

const mess = `
  const makeMess = () => {
    mount({ template: '<p>app</p>' })
    document.title = 'title'
    history.pushState(null, '', '/url')
    localStorage.setItem('storage', '')
    config.global.mocks.config = true
    interval = setInterval(() => ticks++, 1)
  }
  let interval, ticks
  const leftOver = async () => {
    ticks = 0
    await wait(15)
    clearInterval(interval)
    return Object.entries({
      apps: document.body.textContent, dom: document.title, url: location.pathname !== '/',
      storage: localStorage.length, config: config.global.mocks.config, timers: ticks,
    }).filter(([, left]) => left).map(([kind]) => kind)
  }`

const keeping = (
  name,
  cleanup,
  kinds,
) => `${withOptions({ cleanup })}import { config } from '@vue/test-utils'; ${prelude} ${mess}
  test('${name} makes a mess', () => expect(makeMess).not.toThrow())
  test('${name} leaves only ${kinds.join(' ')}', async () => expect(await leftOver()).toEqual(${JSON.stringify(kinds)}))`

const oddId = '"><b>&\'$`${x}'

describe('options', () =>
  underBothRunners({
    files: {
      'containers.test.js': `${withOptions({ container: 'root', teleportTargets: ['modals', oddId] })}${prelude}
      for (const round of [1, 2]) test('containers are there and empty, and an id stays text', () => {
        expect([...document.body.children].map((div) => [div.id, div.innerHTML])).toEqual(
          [['root', ''], ['modals', ''], [${JSON.stringify(oddId)}, '']])
        mount({ template: '<Teleport to="#modals">open</Teleport>' })
        expect(document.querySelector('#modals').textContent).toBe('open')
      })`,

      'off.test.js': `${withOptions({ container: false, attach: false, router: false, store: false, pinia: false, browserApis: false })}${prelude}
      import { getActivePinia } from 'pinia'
      test('each default can be turned off', () => {
        const wrapper = mount({ template: '<p />' })
        expect([document.body.innerHTML, wrapper.vm.$.appContext.config.globalProperties]).toEqual(['', {}])
        expect([getActivePinia(), typeof ResizeObserver]).toEqual([undefined, 'undefined'])
        expect(() => expect(wrapper).not.toHaveNavigatedTo('/')).toThrow('has no router')
        expect(() => expect(wrapper).not.toHaveCommitted()).toThrow('has no Vuex store')
      })
      test('a mock that a test asks for is still given', () => {
        mockRouter({ initialLocation: '/a' })
        mockStore({ state: { n: 1 } })
        expect(mount({ template: '<p>{{ $route.path }} {{ $store.state.n }}</p>' }).text()).toBe('/a 1')
      })`,

      'keep-all.test.js': keeping('no cleanup', false, ['apps', 'dom', 'url', 'storage', 'config', 'timers']),
      'keep-some.test.js': keeping('some cleanup', { dom: false, storage: false, timers: false }, [
        'dom',
        'storage',
        'timers',
      ]),
      'keep-others.test.js': keeping('other cleanup', { url: false, config: false }, ['url', 'config']),

      'teleport.test.js': `${withOptions({ cleanup: { apps: false } })}${prelude} import { ref, Teleport } from 'vue'
      const isOpen = ref(true)
      test('an app with a teleport stays mounted', () => expect(mount({ render: () => h('div', isOpen.value ? h(Teleport, { to: 'body' }, [[h('p'), h('p')]]) : h('i')) }).exists()).toBe(true))
      test('that app renders again without an error', async () => { expectClean(); isOpen.value = false; await wait(0); expect(console).not.toHaveWarned() })`,

      'warnings.test.js': `${withOptions({ failOnWarn: true })}${prelude}
      const Strict = { props: { id: { required: true } }, render: () => null }
      test('an unclaimed warning', () => void mount(Strict))
      test('a claimed warning', () => expect(mount(Strict)).toHaveWarned('Missing required prop'))
      test('a warning that .not did not match', () => expect(mount(Strict)).not.toHaveWarned('other'))
      test('a warning of the router', () => void mockRouter({ routes: [] }).push('/nowhere'))
      test('a warning that a warnHandler took', () => void mount(Strict, { global: { config: { warnHandler() {} } } }))
      test('a warning while unmounting', () => void mount({ render: () => null, unmounted: () => void mount(Strict) }))
      test('our router, store and Pinia cause none', () => {
        expect(mount({ template: '<RouterLink to="/a" /><RouterView />' })).not.toHaveWarned()
      })`,

      'leaks.test.js': `${withOptions({ leaks: 'fail' })}${prelude}
      const onKey = () => {}
      test('leaks', () => void mount({ render: () => null, mounted() {
        setInterval(() => {}, 1000)
        setTimeout(() => {}, 1000)
        window.addEventListener('resize', () => {})
        document.addEventListener('keydown', onKey, true)
        document.removeEventListener('keydown', onKey)
      } }))
      test('what ended in time is no leak', async () => {
        const controller = new AbortController()
        const wrapper = mount({ template: '<RouterLink to="/a" />', setup() {
          const id = setInterval(() => {}, 1000)
          window.addEventListener('scroll', onKey)
          window.addEventListener('focus', onKey, { signal: controller.signal })
          document.addEventListener('ping', onKey, { once: true })
          onUnmounted(() => (clearInterval(id), window.removeEventListener('scroll', onKey), controller.abort()))
        } })
        document.dispatchEvent(new Event('ping'))
        await wrapper.trigger('click')
        await wait(1)
        await new Promise(requestAnimationFrame)
        expect(wrapper).toHaveNavigatedTo('/a')
      })`,

      'leaks-warn.test.js': `${withOptions({ leaks: 'warn' })}${prelude}
      test('a leak that only warns', () => expect(setTimeout(() => {}, 1000)).toBeTruthy())`,
    },
    failures: {
      'an unclaimed warning': [
        /failOnWarn: this test caused a warning:\n.*Missing required prop: "id" +warnings.test.js:4/,
      ],
      'a warning that .not did not match': 'failOnWarn',
      'a warning of the router': 'No match found',
      'a warning that a warnHandler took': 'Missing required prop',
      'a warning while unmounting': 'Missing required prop',
      leaks: [
        'setInterval  leaks.test.js:5',
        'setTimeout  leaks.test.js:6',
        "window.addEventListener('resize')  leaks.test.js:7",
        "document.addEventListener('keydown')  leaks.test.js:8",
      ],
    },
    output: ['setTimeout  leaks-warn.test.js:3'],
  }))

describe.each(runners)('in the config of %s', (runner) => {
  const run = (vue, body) =>
    createProject({
      'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue',
        testEnvironmentOptions: { url: 'https://shop.test/', vue: ${JSON.stringify(vue)} } }`,
      'vitest.config.mjs': `export default { test: { environment: 'vue', globals: true,
        environmentOptions: { jsdom: { url: 'https://shop.test/' }, vue: ${JSON.stringify(vue)} } } }`,
      'a.test.js': `test('it', () => ${body})`,
    }).run(runner)

  fullTest('options apply beside jsdom’s own', async () => {
    const { code, output } = await run(
      { container: 'root' },
      `expect([location.href, document.body.firstChild.id]).toEqual(['https://shop.test/', 'root'])`,
    )
    expect(code, output).toBe(0)
  })

  test('a wrong option stops the run, and names the nearest valid one', async () => {
    const { code, output } = await run({ cleanup: { timer: false } }, 'expect(1).toBe(1)')
    expect(code).toBe(1)
    expect(output).toContain('unknown option "cleanup.timer". Did you mean "cleanup.timers"?')
  })
})
