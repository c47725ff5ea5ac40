import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, underBothRunners } from './scenarios'

const library = `const { createApp, h, reactive, ref, render, Teleport, TransitionGroup } = require('vue')
  const attach = () => document.body.appendChild(document.createElement('div'))
  const listOf = (texts) => h('div', texts.map((text) => h('p', text)))
  let toasts, notices, hide
  exports.unmounted = []
  exports.hideToasts = () => hide()
  exports.toast = (text) => {
    if (!toasts) {
      toasts = ref([])
      const container = document.createElement('div')
      render(h(() => listOf(toasts.value)), container)
      document.body.append(container)
      hide = () => document.body.removeChild(container)
    }
    toasts.value = [...toasts.value, text]
  }
  exports.notify = (text) => {
    if (!notices) createApp({ setup: () => ((notices = reactive([])), () => listOf(notices)) }).mount(attach())
    notices.push(text)
  }
  let tip
  exports.tip = (text) => {
    if (!tip) createApp({ setup: () => ((tip = reactive({ isOn: false })), () => tip.isOn && h('p', tip.text)) }).mount(attach())
    Object.assign(tip, { isOn: true, text })
  }
  let status
  exports.status = (text) => {
    if (status) return void Object.assign(status, { isOn: Boolean(text), text })
    status = reactive({ isOn: true, text })
    createApp(() => h('div', status.isOn ? [h('p', status.text)] : [])).mount(attach())
  }
  // This one is mounted with its first toast in it.
  const corners = reactive(['top', 'bottom'])
  const queue = ref([])
  let isQueueMounted
  exports.enqueue = (text) => {
    queue.value.push({ text, corner: 'bottom' })
    const toastsAt = (corner) => queue.value.filter((one) => one.corner === corner).map((one) => h('p', { key: one.text }, one.text))
    const render = () => h(Teleport, { to: 'body' }, corners.map((corner) => h(TransitionGroup, { tag: 'div' }, () => toastsAt(corner))))
    isQueueMounted ??= createApp({ render }).mount(attach())
  }
  exports.choose = (items) => createApp({ props: ['items'], render: ({ items }) => listOf(items), unmounted: () => exports.unmounted.push('menu') }, { items }).mount(attach())
  exports.ask = (text) => createApp({ render: () => h('p', text), unmounted: () => exports.unmounted.push(text) }).mount(attach())`

const installed = {
  'node_modules/toasts/package.json': '{ "name": "toasts", "version": "1.0.0" }',
  'node_modules/toasts/index.js': library,
}

const start = `${prelude}
  import { reactive } from 'vue'
  import { mountApp, settle } from 'vitest-environment-vue'
  import { ask, choose, enqueue, hideToasts, notify, status, tip, toast, unmounted } from 'toasts'
  async function expectToShow(text) {
    expect(document.body.textContent).toBe('')
    for (const [at, show] of [toast, notify, tip, status, enqueue].entries()) show(text + at)
    await settle()
    expect(document.body.textContent.match(/../g).sort()).toEqual([0, 1, 2, 3, 4].map((at) => text + at))
  }`

underBothRunners({
  files: {
    ...installed,
    'closed.test.js': `${start}
      test('a holder is closed by the test that first uses it', async () => (await expectToShow('a'), status('')))
      test('and works in the next', () => expectToShow('b'))`,
    'equal.test.js': `${start}
      test('holders show some texts', () => expectToShow('a'))
      test('and the same again', () => expectToShow('a'))
      test('and once more', () => expectToShow('a'))`,
    'lasting.test.js': `${start}
      describe('toasts from a hook', () => {
        beforeAll(() => expectToShow('a'))
        async function expectToStartWithThem() {
          expect(document.body.textContent.match(/../g).sort()).toEqual(['a0', 'a1', 'a2', 'a3', 'a4'])
          for (const show of [toast, notify, tip, status, enqueue]) show('bb')
          await settle()
          expect(document.body.textContent.match(/bb/g)).toHaveLength(5)
        }
        test('are there for one test', expectToStartWithThem)
        test('and for the next, without those of the first', expectToStartWithThem)
      })
      test('they end with their suite', () => expectToShow('c'))`,
    'router.test.js': `${start}
      const router = mockRouter()
      test('a holder is mounted beside a router', () => expectToShow('a'))
      test('which can still open an app', async () => {
        await mountApp({ render: () => null }, { url: '/cart' })
        expect(router.currentRoute.value.path).toBe('/cart')
      })`,
    'a.test.js': `${start}
      test('holders show the toasts of the test that first uses them', () => expectToShow('a'))
      test('and only those of the next', () => expectToShow('b'))
      test('and of the third', () => expectToShow('c'))
      test('the library can still remove its container', () => expect(hideToasts).not.toThrow())
      test('a check that no error was shown', async () => {
        toast('Failed')
        await settle()
        expect(document.body.textContent).not.toContain('Failed')
      })

      let isOwnMounted = false
      test('a tree of a package shows something at once, and one of the project nothing', () => {
        ask('Sure?')
        createApp({ render: () => null, mounted: () => (isOwnMounted = true), unmounted: () => (isOwnMounted = false) }).mount('#app')
        expect([unmounted, isOwnMounted]).toEqual([[], true])
      })
      test('neither is a holder', () => expect([unmounted, isOwnMounted]).toEqual([['Sure?'], false]))

      const items = reactive(['Copy'])
      test("a tree of a package shows the app's list", () => expect(choose(items).$el.textContent).toBe('Copy'))
      test('which is left as it is', () => expect([unmounted.at(-1), items]).toEqual(['menu', ['Copy']]))`,
  },
  failures: { 'a check that no error was shown': 'Failed' },
})

test('without isolation, holders work in every file, and show nothing of the one before', async () => {
  const file = (name) => `${start}
    describe('a suite', () => {
      test('first in ${name}', () => expectToShow('a'))
      test('second in ${name}', () => expectToShow('b'))
    })
    afterAll(() => expectToShow('c'))`
  const files = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.test.js`, file(name)]))

  const { code, output, tests } = await createProject({ ...installed, ...files }).run('vitest', [
    '--no-isolate',
    '--maxWorkers=1',
  ])

  expect([code, Object.keys(tests).length], output).toEqual([0, 6])
})
