import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, underBothRunners } from './scenarios'

const library = `const { createApp, h, reactive, ref, render, Teleport, Transition, TransitionGroup, vShow, withDirectives } = require('vue')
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
    if (!tip) createApp({ setup: () => ((tip = reactive({ isOn: false })), () => h(Teleport, { to: 'body' }, [tip.isOn && h('p', tip.text)])) }).mount(attach())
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
    const render = () => h(Teleport, { to: 'body' }, corners.map((corner) => toastsAt(corner).length > 0 && h(TransitionGroup, { tag: 'div' }, () => toastsAt(corner))))
    isQueueMounted ??= createApp({ render }).mount(attach())
  }
  // This one looks for its container on the page, and mounts another holder of the same list if it finds none.
  const alerts = reactive([])
  exports.alert = (text) => {
    if (!document.querySelector('.alerts')) createApp(() => listOf(alerts)).mount(Object.assign(attach(), { className: 'alerts' }))
    alerts.push(text)
  }
  // This one is only hidden while it is closed.
  let modal
  exports.modal = (text) => {
    modal ??= createApp({
      data: () => ({ isOpen: false, text: '' }),
      render: ({ isOpen, text }) => withDirectives(h('div', [text, h('button')]), [[vShow, isOpen]]),
    }).mount(attach())
    Object.assign(modal, { isOpen: true, text })
  }
  let banner
  exports.banner = (onClosed) => {
    if (!banner) {
      banner = reactive({ isOn: false })
      createApp(() => h(Transition, { onAfterLeave: () => banner.onClosed() }, () => banner.isOn && h('p', 'Hello'))).mount(attach())
    }
    Object.assign(banner, { isOn: true, onClosed })
    return () => (banner.isOn = false)
  }
  exports.host = (component) => createApp(() => h(component)).mount(attach())
  exports.movingHolder = () => {
    const texts = reactive([])
    createApp({ render: () => listOf(texts), mounted() { document.body.append(this.$el) } }).mount(document.createElement('div'))
    return (text) => texts.push(text)
  }
  exports.flash = (onGone) => {
    const container = attach()
    const { $refs } = createApp({ render: () => h('p', { ref: 'own' }, 'Hello') }).mount(container)
    setTimeout(() => (document.body.removeChild(container), onGone(), $refs.own.remove()), 50)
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
  import { alert, ask, banner, choose, enqueue, flash, hideToasts, host, modal, movingHolder, notify, status, tip, toast, unmounted } from 'toasts'
  const ways = [toast, notify, tip, status, enqueue, alert, modal]
  const expectEach = (text) => expect(document.body.textContent.match(/../g).sort()).toEqual(ways.map((_, at) => text + at))
  async function expectToShow(text) {
    expect(document.body.textContent).toBe('')
    ways.forEach((show, at) => show(text + at))
    await settle()
    expectEach(text)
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
      test('and once more', () => expectToShow('a'))
      test('they leave nothing at all on the page', () => expectClean())`,
    'wiped.test.js': `${start}
      beforeEach(() => void (document.body.innerHTML = ''))
      afterEach(() => void (document.body.innerHTML = ''))
      async function expectToTeleport(text) {
        tip(text)
        await settle()
        expect(document.body.textContent).toBe(text)
      }
      test('a suite empties the body around a teleported toast', () => expectToTeleport('One'))
      test('and gets the next toast all the same', () => expectToTeleport('Two'))`,
    'lasting.test.js': `${start}
      describe('toasts from a hook', () => {
        beforeAll(() => expectToShow('a'))
        async function expectToStartWithThem() {
          expectEach('a')
          for (const show of ways) show('bb')
          await settle()
          expect(document.body.textContent.match(/bb/g)).toHaveLength(ways.length)
        }
        test('are there for one test', expectToStartWithThem)
        test('and for the next, without those of the first', expectToStartWithThem)
      })
      test('they end with their suite', () => expectToShow('c'))`,
    'moved.test.js': `${start}
      const say = movingHolder()
      async function expectToSay(text) {
        say(text)
        await settle()
        expect(document.body.textContent).toBe(text)
      }
      test('a holder that has left its container shows a toast', () => expectToSay('One'))
      test('and is emptied too', () => expectToSay('Two'))`,
    'closing.test.js': `${start}
      const closed = []
      test('a toast with a callback is left open', async () => {
        banner(() => closed.push('closed'))
        await settle()
        expect(closed).toEqual([])
      })
      test('the cleanup does not call it, then or later', async () => (await wait(100), expect(closed).toEqual([]), expectClean()))
      test('a toast that a test closes calls it', async () => {
        const close = banner(() => closed.push('closed'))
        await settle()
        close()
        await settle()
        expect(closed).toEqual(['closed'])
      })

      const heard = []
      const Own = { setup: () => (onUnmounted(() => heard.push('unmounted')), () => null) }
      test("a library mounts a component that is the project's, but in no .vue file", () => (host(Own), expect(heard).toEqual([])))
      test('which is unmounted with its test', () => expect(heard).toEqual(['unmounted']))

      const onGone = runner.fn()
      test('a library sets a timer to remove its toast', () => (flash(onGone), expect(document.body.textContent).toBe('Hello')))
      test('which fails nothing when it finds the toast gone', async () => (await wait(100), expect(onGone).toHaveBeenCalled()))`,
    'late.test.js': `${start}
      test('the way back to the first URL makes the app show a dialog', () => {
        getRouter()
        history.pushState(null, '', '/cart')
        addEventListener('popstate', () => ask('Leave?'), { once: true })
      })
      test('which is mounted and unmounted', () => (expect(unmounted).toEqual(['Leave?']), expectClean()))`,
    'own-list.test.js': `${start}
      const items = reactive([])
      test('the app fills a list that it has given to a library', async () => {
        choose(items)
        items.push('Copy')
        await settle()
        expect(document.body.textContent).toBe('Copy')
      })
      test('it keeps its items, and they are off the page', () => expect([items, document.body.textContent]).toEqual([['Copy'], '']))
      test('a library looks for its holder', () => expectToShow('a'))
      test('which a test does not find while it is off the page', () => expect(document.querySelector('.alerts')).toBeNull())`,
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

test("an error of the project's in a library's late timer fails the run", async () => {
  const file = `${start}
    test('a toast', () => flash(() => { throw new Error('Mine') }))
    test('a wait', () => wait(100))`

  const { code, output } = await createProject({ ...installed, 'a.test.js': file }).run('vitest')

  expect([code, output]).toEqual([1, expect.stringContaining('Error: Mine')])
})
