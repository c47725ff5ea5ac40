import { mount } from '@vue/test-utils'
import { defineStore } from 'pinia'
import { injectPlugin, mountComposable } from 'vitest-environment-vue'
import { createApp, h, nextTick, ref, render } from 'vue'
import { twice } from '../support/runner'

const Page = { render: () => null }

/** As Quasar is built: a class on the body, and a small app that shares the context of the first real one. */
function createNotifier({ isOnce }) {
  const messages = ref([])
  const counts = { mounted: 0, unmounted: 0 }
  function install(app) {
    if (isOnce && counts.mounted > 0) return
    counts.mounted++
    document.body.classList.add('desktop')
    document.documentElement.setAttribute('dir', 'ltr')
    const child = createApp({
      render: () =>
        h(
          'ul',
          messages.value.map((text, key) => h('li', { key }, text)),
        ),
      unmounted: () => counts.unmounted++,
    })
    Object.assign(child._context, app._context)
    child.mount(document.body.appendChild(document.createElement('aside')))
  }
  return { install, counts, notify: (text) => messages.value.push(text) }
}

describe.each([
  ['global.plugins', (plugin) => mount(Page, { global: { plugins: [[plugin, { side: { top: true } }]] } })],
  ['injectPlugin', (plugin) => (injectPlugin(() => plugin), mount(Page))],
  ['mountComposable', (plugin) => mountComposable(() => {}, { plugins: [plugin] })],
])('a library that sets itself up once, installed by %s', (_, start) => {
  const notifier = createNotifier({ isOnce: true })

  test.each(['first', 'second', 'third'])('shows the %s message, and no other', async (message) => {
    expect([document.body.className, document.querySelector('aside')]).toEqual(['', null])
    const subject = start(notifier)
    notifier.notify(message)
    await nextTick()
    await nextTick()

    expect(document.body.textContent).toBe(message)
    expect([document.body.className, document.documentElement.getAttribute('dir')]).toEqual([
      'desktop',
      'ltr',
    ])
    expect(subject).toBeAtRoute('/')
  })
})

describe('a library that sets itself up on each install', () => {
  const notifier = createNotifier({ isOnce: false })

  test.each([1, 2, 3])('has one app and one container in test %i', () => {
    mount(Page, { global: { plugins: [notifier] } })

    expect(notifier.counts.mounted - notifier.counts.unmounted).toBe(1)
    expect(document.querySelectorAll('aside')).toHaveLength(1)
  })
})

describe('what an install with other options did', () => {
  const theme = (_, { isDark }) => void (isDark && document.body.classList.add('dark'))

  test.each([true, false, true, false])('is not brought back (%s)', (isDark) => {
    mount(Page, { global: { plugins: [[theme, { isDark }]] } })

    expect(document.body.classList.contains('dark')).toBe(isDark)
  })
})

describe('what the test itself took back', () => {
  let installs = 0
  const plugin = () => void (installs++ === 0 && document.body.classList.add('new'))

  twice('is not brought back', () => {
    mount(Page, { global: { plugins: [plugin] } })

    expect(document.body.classList.contains('new')).toBe(installs === 1)
    document.body.classList.remove('new')
  })
})

describe('a plugin that keeps the context of its last app, for toasts', () => {
  const useUser = defineStore('user', () => ({}))
  let context
  injectPlugin(() => ({ install: (app) => void (context = app._context) }))

  test('keeps that of the mounted app when the test then uses a store', () => {
    const wrapper = mount({ render: () => null })
    useUser()
    expect(context).toBe(wrapper.vm.$.appContext)
  })

  test('renders a toast without a warning where nothing is mounted', () => {
    useUser()
    const toast = Object.assign(h({ render: () => 'Saved' }), { appContext: context })
    render(toast, document.createElement('div'))
    expect(toast.el.textContent).toBe('Saved')
    expect(console).not.toHaveWarned()
  })
})
