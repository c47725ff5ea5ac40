import { config, flushPromises, mount, shallowMount } from '@vue/test-utils'
import {
  createApp,
  defineAsyncComponent,
  h,
  KeepAlive,
  nextTick,
  onUnmounted,
  ref,
  render,
  Suspense,
  Teleport,
  Transition,
} from 'vue'
import { inBrowser, runner, silenceWarnings, twice, wait } from '../support/runner'

const EMPTY_BODY = '<div id="app"></div>'
let alive = 0
const Counted = {
  setup() {
    alive++
    onUnmounted(() => alive--)
    return () => h('p', 'here')
  },
}
const home = location.href
// A browser's page has its own.
const [title, lang] = inBrowser ? [document.title, document.documentElement.lang] : ['', '']

beforeEach(() => {
  expect(alive).toBe(0)
  expect(document.body.innerHTML).toBe(EMPTY_BODY)
})

describe('apps end with their test', () => {
  const ways = {
    mount: () => mount(Counted),
    shallowMount: () => shallowMount(Counted),
    attachTo: () => mount(Counted, { attachTo: document.body }),
    createApp: () => createApp(Counted).mount('#app'),
    render: () => render(h(Counted), document.body.appendChild(document.createElement('div'))),
    Teleport: () => mount({ render: () => h(Teleport, { to: 'body' }, h(Counted)) }),
    KeepAlive: () => mount({ render: () => h(KeepAlive, () => h(Counted)) }),
  }
  for (const [name, start] of Object.entries(ways)) {
    twice(name, () => {
      start()
      expect(alive).toBe(1)
      expect(document.body.textContent).toBe('here')
    })
  }

  twice('one that the test unmounted is not unmounted again', () => {
    const wrapper = mount(Counted)
    wrapper.unmount()
    expect(document.body.innerHTML).toBe(EMPTY_BODY)
  })

  twice('one whose mount threw', () => {
    silenceWarnings()
    const Broken = {
      mounted: () => {
        throw new Error('broken')
      },
      render: () => h(Counted),
    }
    expect(() => createApp(Broken).mount('#app')).toThrow('broken')
    expect(() => mount(Broken)).toThrow('broken')
    const mounted = runner.fn()
    mount({ mounted, render: () => null })
    expect(mounted).toHaveBeenCalledTimes(1)
  })

  twice('one with an async setup, settled or pending', async () => {
    runner.spyOn(console, 'info').mockImplementation(() => {})
    const suspend = (until) =>
      mount({ render: () => h(Suspense, () => h({ setup: async () => (await until, () => h(Counted)) })) })
    suspend(Promise.resolve())
    suspend(wait(5))
    mount({ render: () => h(defineAsyncComponent(() => new Promise(() => {}))) })
    await flushPromises()
    expect(alive).toBeGreaterThan(0)
  })

  twice('one in the middle of a real transition', async () => {
    const shown = ref(true)
    const wrapper = mount(
      { render: () => h(Transition, () => shown.value && h(Counted)) },
      { global: { stubs: { transition: false } } },
    )
    shown.value = false
    await nextTick()
    expect(wrapper.element.parentElement.innerHTML).toContain('v-leave-active')
  })

  describe('after the user’s afterEach', () => {
    afterEach(() => expect(alive).toBe(1))
    test('which still sees it mounted', () => expect(mount(Counted).exists()).toBe(true))
  })
})

test('a detached mount is in the document before its mounted hooks', () => {
  let connected
  mount({
    template: '<input>',
    mounted() {
      connected = this.$el.isConnected
    },
  })
  expect(connected).toBe(true)
})

describe('the document', () => {
  twice('loses added nodes, attributes and the title', () => {
    expect([document.title, document.documentElement.lang, document.body.className]).toEqual([
      title,
      lang,
      '',
    ])
    document.body.append('text', document.createElement('aside'))
    document.querySelector('#app').innerHTML = '<b>left</b>'
    document.title = 'Cart'
    document.documentElement.lang = 'fr'
    document.body.className = 'modal-open'
  })

  for (const [how, wipe] of Object.entries({
    'body.innerHTML': () => (document.body.innerHTML = '<main></main>'),
    'body.outerHTML': () => (document.body.outerHTML = ''),
    'html.innerHTML': () => (document.documentElement.innerHTML = ''),
    'a new body': () => document.body.replaceWith(document.createElement('body')),
  })) {
    twice(`recovers from ${how}`, () => {
      mount(Counted)
      wipe()
      expect(document.querySelector('#app')).toBeNull()
    })
  }

  twice('lets a test bring its own #app', () => {
    const own = Object.assign(document.createElement('div'), { id: 'app' })
    document.body.append(own)
    createApp(Counted).mount('#app')
    expect(own.textContent).toBe('here')
  })

  let toasts
  twice('takes back a container that a library made once, without the old text', () => {
    toasts ??= document.body.appendChild(document.createElement('ul'))
    toasts.appendChild(Object.assign(document.createElement('li'), { textContent: 'Saved' }))
    expect(document.body.textContent).toBe('Saved')
  })
})

twice('the URL and the history are put back', () => {
  expect([location.href, history.state]).toEqual([home, null])
  history.pushState({ at: 1 }, '', '/cart?x=1#top')
})

twice('storage and cookies are put back', () => {
  expect([localStorage.length, sessionStorage.length, document.cookie]).toEqual([0, 0, ''])
  localStorage.setItem('token', 'a')
  sessionStorage.setItem('__proto__', 'b')
  document.cookie = 'one=1'
  document.cookie = 'two=2; path=/'
})

twice('storage that the test stubbed is still put back', () => {
  expect(localStorage.getItem('token')).toBeNull()
  localStorage.setItem('token', 'a')
  runner.spyOn(Storage.prototype, 'removeItem').mockImplementation(() => {
    throw new Error('stubbed')
  })
})

twice('Test Utils’ config is put back', () => {
  expect([config.global.plugins, config.global.mocks, config.global.renderStubDefaultSlot]).toEqual([
    [],
    {},
    false,
  ])
  expect(config.global.stubs.transition).toBe(true)
  expect(mount({ render: () => null }).extra).toBeUndefined()
  config.global.plugins = [() => {}]
  config.global.mocks.$t = String
  config.global.stubs.transition = false
  config.global.renderStubDefaultSlot = true
  config.plugins.VueWrapper.install(() => ({ extra: 1 }))
})

describe('timers', () => {
  let ticks = 0
  twice('an interval ends with its test', async () => {
    ticks = 0
    await wait(15)
    expect(ticks).toBe(0)
    setInterval(() => ticks++, 1)
  })

  let timer
  const debounced = (done) => (
    (timer ??= setTimeout(() => ((timer = undefined), debounced.done()), 10)),
    (debounced.done = done)
  )
  twice('a module-level debounce keeps working', async () => {
    await new Promise(debounced)
    debounced(() => {})
    expect(timer).toBeDefined()
  })

  twice('animation frames keep coming after a test left one pending', async () => {
    expect(await new Promise(requestAnimationFrame)).toEqual(expect.any(Number))
    requestAnimationFrame(() => {})
  })
})
