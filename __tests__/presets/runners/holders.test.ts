import { prelude, underBothRunners } from './scenarios'

const library = `const { createApp, h, reactive, ref, render } = require('vue')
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
  exports.ask = (text) => createApp({ render: () => h('p', text), unmounted: () => exports.unmounted.push(text) }).mount(attach())`

underBothRunners({
  files: {
    'node_modules/toasts/package.json': '{ "name": "toasts", "version": "1.0.0" }',
    'node_modules/toasts/index.js': library,
    'a.test.js': `${prelude}
      import { settle } from 'vitest-environment-vue'
      import { ask, hideToasts, notify, status, tip, toast, unmounted } from 'toasts'
      async function expectToShow(text) {
        expect(document.body.textContent).toBe('')
        toast(text + '1')
        notify(text + '2')
        tip(text + '3')
        status(text + '4')
        await settle()
        expect(document.body.textContent.match(/../g).sort()).toEqual([1, 2, 3, 4].map((n) => text + n))
        status('')
      }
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
      test('neither is a holder', () => expect([unmounted, isOwnMounted]).toEqual([['Sure?'], false]))`,
  },
  failures: { 'a check that no error was shown': 'Failed' },
})
