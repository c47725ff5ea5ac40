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
  exports.follow = (isOn) => (tip.isOn = isOn)
  function createStatus() {
    let status
    return (text) => {
      if (status) return void Object.assign(status, { isOn: Boolean(text), text })
      status = reactive({ isOn: true, text })
      createApp(() => h('div', status.isOn ? [h('div', [status.text])] : [])).mount(attach())
    }
  }
  exports.status = createStatus()
  exports.waitFor = createStatus()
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
  // This one takes its content only as it is mounted, and is given up some time after it is closed.
  let screen
  exports.loading = (content) => {
    screen ??= createApp({ data: () => ({ isOn: false, content }), render: (own) => h('div', { ref: 'top' }, own.isOn ? [own.content()] : []) }).mount(attach())
    Promise.resolve().then(() => (screen.$refs.top.hidden = !(screen.isOn = true)))
  }
  exports.hideLoading = () => {
    screen.isOn = false
    setTimeout(() => (screen.$.appContext.app.unmount(), (screen = undefined)), 500)
  }
  // This one takes the content of each call. Its own options do not make it the project's.
  let sheet
  exports.note = (content) => {
    sheet ??= createApp({ data: () => ({ isOn: false, content }), unmounted() {}, render: (own) => h('div', own.isOn ? [own.content()] : []) }).mount(attach())
    Object.assign(sheet, { isOn: true, content })
  }
  // These read nothing outside a slot, and have watchers of their own. The second is as a compiler writes it.
  const fading = (render) => {
    let own
    return (text) => ((own ??= createApp({ data: () => ({ isOn: false, text: '' }), watch: { isOn() {} }, render }).mount(attach())), Object.assign(own, { isOn: true, text }))
  }
  exports.hint = fading(function () { return h(Transition, () => this.isOn && h('p', this.text)) })
  exports.badge = fading((_own, _cache, _props, _setup, data) => h(Transition, () => data.isOn && h('p', data.text)))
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
  import { defineAsyncComponent, reactive, ref, Suspense } from 'vue'
  import { mountApp, settle } from 'vitest-environment-vue'
  import { alert, ask, badge, banner, choose, enqueue, flash, follow, hideLoading, hideToasts, hint, host, loading, modal, note, movingHolder, notify, status, tip, toast, unmounted, waitFor } from 'toasts'
  const ways = [toast, notify, tip, status, enqueue, alert, modal, hint, badge]
  const expectEach = (text) => expect(document.body.textContent.match(/../g).sort()).toEqual(ways.map((_, at) => text + at))
  async function expectToSay(say, text) {
    say(text)
    await settle()
    expect(document.body.textContent).toBe(text)
  }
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
      test('a suite empties the body around a teleported toast', () => expectToSay(tip, 'One'))
      test('and gets the next toast all the same', () => expectToSay(tip, 'Two'))`,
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
      test('a holder that has left its container shows a toast', () => expectToSay(say, 'One'))
      test('and is emptied too', () => expectToSay(say, 'Two'))`,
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
    'own-components.test.js': `${start}
      const user = reactive({ name: 'a' })
      const heard = []
      const hear = () => void heard.push(user.name)
      const components = [
        { template: '<div />', mounted() { this.$watch(() => user.name, hear) } },
        { computed: { name: () => user.name }, watch: { name: hear }, render: () => null },
        { mixins: [{ data: () => ({ user }), watch: { 'user.name': hear } }], render: () => null },
        { methods: { hear }, mounted() { this.$watch(() => user.name, hear) }, render() { return h('div', { onClick: this.hear }) } },
        () => (hear(), null),
      ]
      test('a library mounts components that have no .vue file and no setup', async () => {
        components.forEach(host)
        heard.length = 0
        user.name = 'b'
        await settle()
        expect(heard.splice(0)).toEqual(components.map(() => 'b'))
      })
      test('none of them reacts in a later test', async () => {
        user.name = 'c'
        await settle()
        expect(heard).toEqual([])
      })

      const Late = () => h('p', 'Late')
      const Waiting = { setup: () => wait(20).then(() => Late) }
      test('a library mounts components that are still loading as their test ends', () => {
        host(defineAsyncComponent(() => wait(20).then(() => Late)))
        host(h(Suspense, () => h(Waiting)))
      })
      test('they do not open in the next', async () => (await wait(50), expectClean()))`,
    'content.test.js': `${start}
      const load = (text) => loading(() => h('p', text))
      const content = () => h('p', 'Same')
      test('a dialog with a render function is left open', () => expectToSay(() => note(content), 'Same'))
      test('and is given the same one again', () => expectToSay(() => note(content), 'Same'))
      test('and then another', () => expectToSay((text) => note(() => h('p', text)), 'Other'))

      test('a loading screen is closed, and its library is about to give it up', async () => (await expectToSay(load, 'Reading'), hideLoading()))
      test('the next has its own content, and is left open', () => expectToSay(load, 'Saving'))
      test('a later test has nothing of it', () => expectClean())

      const heard = []
      const Spinner = { __file: expect.getState().testPath + '.vue', setup: () => (onUnmounted(() => heard.push('unmounted')), () => h('i', 'Wait')) }
      const Lazy = defineAsyncComponent(() => new Promise(() => {}))
      test('a holder is mounted with a component that is still loading', () => (waitFor(h(Lazy)), expect(document.body.textContent).toBe('')))
      test('and shows the next', () => expectToSay(waitFor, 'Done'))
      test('a holder is mounted with a component of the project in it', () => expectToSay(() => status(h(Spinner)), 'Wait'))
      test('which ends with its test, while the holder goes on', () => (expect(heard).toEqual(['unmounted']), expectToSay(status, 'Done')))`,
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
      const isBusy = ref(true)
      test('a library takes a ref of the app for its flag', async () => {
        await expectToSay(tip, 'Busy')
        follow(isBusy)
      })
      test('the ref keeps its value', () => (expect(isBusy.value).toBe(true), expectClean()))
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

test("a dialog that keeps an earlier test's render function shows nothing of it, and the error says why", async () => {
  const file = `${start}
    test('first', () => expectToSay(() => loading(() => h('p', 'Saving')), 'Saving'))
    test('wrong', () => expectToSay(() => loading(() => h('p', 'Deleting')), 'Saving'))`

  const { output, tests } = await createProject({ ...installed, 'a.test.js': file }).run('vitest')

  expect([tests.first.status, tests.wrong.status]).toEqual(['passed', 'failed'])
  expect(output).toContain('has unmounted a dialog of toasts with an earlier test')
})
