import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, underBothRunners, withOptions } from './scenarios'

const start = (options) =>
  `${withOptions(options)}${prelude} import { settle } from 'vitest-environment-vue';`
const library = (name, code, more = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: 'index.js', ...more }),
  [`node_modules/${name}/index.js`]: code,
})
const component = (hooks) => `mount({ render: () => h('a'), ${hooks} })`

const leaks = {
  files: {
    ...library('painter', 'exports.repaint = () => setInterval(() => {}, 1000)'),
    ...library(
      'chart',
      `exports.Chart = class { constructor() { this.id = require('painter').repaint(); addEventListener('resize', this) }
        destroy() { clearInterval(this.id); removeEventListener('resize', this) } }
      exports.Widget = { render: () => null, mounted() { new exports.Chart() } }
      exports.later = () => setTimeout(() => {}, 1000)
      exports.plugin = { install() { exports.chart ??= new exports.Chart() } }
      exports.shared = (make) => require('vue').effectScope(true).run(make)`,
    ),
    ...library(
      'overlay',
      `let isListening
      const listen = (type) => document.addEventListener(type, () => {})
      exports.Once = { render: () => null, mounted() { isListening ||= (listen('touchstart'), true) } }
      exports.Each = { props: ['type'], render: () => null, mounted() { listen(this.type) } }
      exports.useKeys = (type) => require('vue').onMounted(() => listen(type))
      exports.listen = listen`,
    ),
    'Keys.vue':
      "<script setup>import { useKeys } from 'overlay'; useKeys('keyup')</script><template><p /></template>",
    'overlays.test.js': `${start({ leaks: 'fail' })} import { Each, Once, listen, useKeys } from 'overlay'; import Keys from './Keys.vue'
      const inside = (...children) => void mount({ render: () => children })
      test('a listener that a package adds once for the page', () => inside(h(Once), h(Once)))
      test('a listener that a package adds for each component', () => inside(h(Each, { type: 'wheel' }), h(Each, { type: 'wheel' })))
      test('a listener that a package adds for a component in a file', () => inside(h(Keys)))
      test('a listener that a package adds for the mounted component', () => void ${component("setup() { useKeys('keydown') }")})
      test('a listener that a child has a package add', () => inside(h({ render: () => null, mounted() { listen('copy') } })))
      describe('after one from a hook', () => {
        beforeAll(() => inside(h(Each, { type: 'paste' })))
        test('a second listener of a package', () => inside(h(Each, { type: 'paste' })))
      })`,
    ...library('listens', "\n\naddEventListener('click', () => {}); setInterval(() => {}, 1000)"),
    ...library('listens-too', "\n\naddEventListener('click', () => {}); export default 1", {
      type: 'module',
    }),
    'polling.js': 'export const poll = () => setInterval(() => {}, 1000)',
    'shared.js':
      "import { effectScope, ref, watch } from 'vue'; let one; export const useOne = () => (one ??= effectScope(true).run(() => watch(ref(), () => {})))\nexport const useEach = () => effectScope(true).run(() => watch(ref(), () => {}))",
    'Ticker.vue':
      '<script>export default { render: () => null, methods: { start() { this.id = setInterval(() => {}, 1000) } }, unmounted() { clearInterval(this.id) } }</script>',
    'leaks.test.js': `${start({ leaks: 'fail' })} import { Chart, Widget, later, plugin, shared } from 'chart'; import { poll } from './polling'; import Ticker from './Ticker.vue'; import { useEach, useOne } from './shared'
      import { effectScope, onScopeDispose, ref, Transition, watch, withDirectives } from 'vue'; import { useEventListener } from '@vueuse/core'
      test('a chart that is never destroyed', () => void ${component('mounted() { new Chart() }')})
      test('a chart that is made after an await', async () => { ${component('async mounted() { await null; new Chart() }')}; await settle() })
      test('a chart in a component of a library', () => void mount(Widget))
      test('a timeout of the project', () => void ${component('mounted() { setTimeout(() => {}, 1000) }')})
      test('a frame that keeps being asked for', () => void ${component('mounted() { const draw = () => requestAnimationFrame(draw); draw() }')})
      test('an effect scope that is never stopped', () => void effectScope().run(() => new Chart()))
      test('a chart that is destroyed', () => void ${component('mounted() { this.chart = new Chart() }, unmounted() { this.chart.destroy() }')})
      test('a timeout of a library', () => void ${component('mounted: later')})
      test('what a plugin sets up', () => void mount({ render: () => null }, { global: { plugins: [plugin] } }))
      test('state that a library shares', () => void ${component('setup() { shared(() => watch(ref(), () => {})) }')})
      test('what a package begins as it loads', async () => void (await import('listens'), await import('listens-too')))
      test('a transition', () => mount({ props: ['on'], render() { return h(Transition, { duration: 1000 }, () => this.on && h('p')) } }, { global: { stubs: { transition: false } } }).setProps({ on: true }))
      const leave = () => void setTimeout(() => {}, 1000)
      const Leaving = { render: () => null, setup: () => onScopeDispose(leave), beforeUnmount: leave, unmounted: leave }
      test('timeouts that our unmounting sets', () => void mount(Leaving))
      test('timeouts that the unmounting of the test sets', () => mount(Leaving).unmount())
      test('timeouts that a v-if sets off', () => mount({ props: ['off'], render() { return !this.off && h(Leaving) } }).setProps({ off: true }))
      test('a timeout of what takes the place of another', () => mount({ props: ['off'], render() { return h(this.off ? { render: () => null, setup: leave } : Leaving) } }).setProps({ off: true }))
      test('a timeout of a directive, as a sibling goes', () => mount({ props: ['off'], render() { return this.off ? withDirectives(h('p'), [[{ beforeMount: leave }]]) : h(Leaving) } }).setProps({ off: true }))
      test('a detached scope of a component', () => void ${component("setup() { effectScope(true).run(() => useEventListener('resize', () => {})) }")})
      test('state that a module shares', () => void [1, 2].map(() => ${component('setup() { useOne() }')}))
      test('a detached scope for each use', () => void [1, 2].map(() => ${component('setup() { useEach() }')}))
      test('a watcher in an app without the active Pinia', async () => { const { createPinia, setActivePinia } = await import('pinia'); setActivePinia(createPinia()); ${component('setup() { effectScope().run(() => watch(ref(), () => {})) }')}; expect(console).not.toHaveWarned() })
      test('an interval behind a spy', () => { const spy = runner.spyOn(globalThis, 'setInterval'); poll(); spy.mockRestore() })
      describe('beside an app that lasts', () => {
        let wrapper
        const Clock = { render: () => null, mounted() { this.id = poll() }, unmounted() { clearInterval(this.id) } }
        beforeAll(() => {
          wrapper = mount({ props: ['on'], render() { return h('a', { onClick: () => poll() }, this.on && h(Clock)) } })
          const again = () => setTimeout(again, 1)
          again()
        })
        test('its new child', () => wrapper.setProps({ on: true }))
        test('its handler', () => wrapper.trigger('click'))
        const ticker = mount(Ticker)
        test('its method, beside another mount', () => { mount({ render: () => null }); ticker.vm.start() })
        const inline = [
          { methods: { start() { this.id = poll() } }, unmounted() { clearInterval(this.id) } },
          { setup() { let id; onUnmounted(() => clearInterval(id)); const begin = () => (id = poll()); return { start: begin } } },
        ].map((options) => mount({ render: () => null, ...options }))
        test('its method, where it has no file', () => { mount({ render: () => null }); for (const { vm } of inline) vm.start() })
        test('a method of the same name, in a component of the test', () => void ${component('methods: { start: function start() { poll() } }')}.vm.start())
        test('its poll', () => wait(10))
        test('an interval that the test asks for itself', () => void poll())
      })`,
    'ignored.test.js': `${start({ leaks: 'fail', ignoreLeaks: ['chart'] })} import { Chart } from 'chart'
      test('a chart that is excused', () => void ${component('mounted() { new Chart() }')})
      test('a listener beside a chart that is excused', () => void ${component("mounted() { new Chart(); addEventListener('scroll', () => {}) }")})`,
    'sockets.test.js': `${start({ strict: true })} import { ws } from 'msw'; import { setupServer } from 'msw/node'
      const server = setupServer(ws.link('ws://localhost/chat').addEventListener('connection', () => {}))
      beforeAll(() => server.listen()); afterAll(() => server.close())
      const open = () => new WebSocket('ws://localhost/chat?token=hush')
      test('a socket that stays open', async () => { ${component('mounted: open')}; await settle() })
      test('a socket that is closed', async () => { ${component('mounted() { this.socket = open() }, unmounted() { this.socket.close() }')}; await settle() })`,
    'spies.test.js': `${start({ leaks: 'fail' })} import { createServer } from 'node:http'
      test('a spy on the class hears a socket close that was opened before it', async () => {
        const server = createServer()
        await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
        const socket = new WebSocket('ws://127.0.0.1:' + server.address().port)
        const close = runner.spyOn(WebSocket.prototype, 'close')
        socket.close()
        server.close()
        expect(close).toHaveBeenCalledTimes(1)
        close.mockRestore()
      })
      const holder = (object, key) => (Object.hasOwn(object, key) ? object : holder(Object.getPrototypeOf(object), key))
      test('a spy on a prototype hears the listeners of the document', () => {
        const remove = runner.spyOn(holder(document.body, 'removeEventListener'), 'removeEventListener')
        document.addEventListener('keydown', wait)
        document.removeEventListener('keydown', wait)
        expect(remove).toHaveBeenCalledWith('keydown', wait)
        expect(document.removeEventListener).toHaveBeenCalledTimes(1)
        remove.mockRestore()
      })
      test('a patch of a prototype may call what the document had', () => {
        const [original, calls] = [document.removeEventListener, []]
        const patch = runner.spyOn(holder(document.body, 'removeEventListener'), 'removeEventListener')
        patch.mockImplementation(function (...args) { calls.push(this.nodeName); original.apply(this, args) })
        for (const target of [document, document.body]) target.removeEventListener('keydown', wait)
        patch.mockRestore()
        expect(calls).toEqual(['#document', 'BODY'])
      })
      test('a spy on a prototype hears a response being read', async () => {
        const response = await fetch('data:,1')
        const json = runner.spyOn(Object.getPrototypeOf(response), 'json').mockResolvedValue(2)
        expect(await response.json()).toBe(2)
        json.mockRestore()
      })`,
  },
  failures: {
    'a chart that is never destroyed': [
      'setInterval  leaks.test.js:4  by painter, through chart\n',
      "window.addEventListener('resize')  leaks.test.js:4  by chart\n",
      "`ignoreLeaks: ['chart']`",
    ],
    'a chart that is made after an await': 'setInterval  leaks.test.js:5  by painter',
    'a chart in a component of a library': 'setInterval  leaks.test.js:6  by painter',
    'a listener that a package adds for each component': "document.addEventListener('wheel')",
    'a listener that a package adds for a component in a file': "document.addEventListener('keyup')",
    'a listener that a package adds for the mounted component': "document.addEventListener('keydown')",
    'a listener that a child has a package add': "document.addEventListener('copy')",
    'a second listener of a package': "document.addEventListener('paste')",
    'a timeout of the project': [/setTimeout {2}leaks\.test\.js:7\n/, /^(?![^]*ignoreLeaks)/],
    'a method of the same name, in a component of the test': 'setInterval  polling.js:1',
    'a detached scope for each use': 'a watcher  shared.js:2',
    'a frame that keeps being asked for': 'requestAnimationFrame  leaks.test.js:8',
    'an effect scope that is never stopped': 'setInterval  leaks.test.js:9',
    'a timeout of what takes the place of another': /unmounted:\n {2}setTimeout.*\nClear/,
    'a timeout of a directive, as a sibling goes': /unmounted:\n {2}setTimeout.*\nClear/,
    'a detached scope of a component': ['a watcher', "window.addEventListener('resize')"],
    'an interval behind a spy': 'setInterval  polling.js:1',
    'an interval that the test asks for itself': 'setInterval  polling.js:1',
    'a listener beside a chart that is excused':
      /unmounted:\n {2}window.addEventListener\('scroll'\).*\nClear/,
    'a socket that stays open': 'WebSocket ws://localhost/chat?token=…  sockets.test.js:5',
  },
}

const timeouts = {
  files: {
    'timeouts.test.js': `${start({})} import userEvent from '@testing-library/user-event'
      afterEach(() => void runner.useRealTimers())
      test('nothing is pending', () => new Promise(() => {}), 50)
      test('a navigation is pending', () => { setTimeout(() => {}, 50000); getRouter().beforeEach(() => new Promise(() => {})); return getRouter().push('/slow') }, 50)
      test('a fake clock stands still', () => { runner.useFakeTimers(); return new Promise((resolve) => setTimeout(resolve, 10)) }, 50)
      test('a fake clock moves by itself', () => { runner.useFakeTimers({ shouldAdvanceTime: true, advanceTimers: true }); return wait(50000) }, 50)
      test('user-event waits for a fake clock', () => { runner.useFakeTimers(); return userEvent.keyboard('ab') }, 1000)
      test.concurrent('a concurrent test is waiting', () => wait(40000), 50)`,
  },
  failures: {
    'nothing is pending': /^(?![^]*Still pending)/,
    'a navigation is pending': [
      /Still pending when the test timed out:\n {2}navigation {2}\/slow {2}timeouts\.test\.js:5\n {2}setTimeout {2}50000 ms/,
      /^(?![^]*fake clock was)/,
    ],
    'a fake clock stands still': [
      'fake timer  10 ms  timeouts.test.js:6',
      'The fake clock was never moved',
      'settle()',
    ],
    'a fake clock moves by itself': ['fake timer  50000 ms', /^(?![^]*never moved)/],
    'user-event waits for a fake clock': [/fake timer {2}0 ms .*by @testing-library/, 'advanceTimers'],
    'a concurrent test is waiting': 'setTimeout  40000 ms',
  },
}

const settling = {
  files: {
    'defaults.test.js': `${start({ settle: { timers: 300, rounds: 3 } })}
      beforeEach(() => void runner.useFakeTimers({ now: 0 })); afterEach(() => void runner.useRealTimers())
      const fail = () => { throw new Error('on purpose') }
      test('the defaults of the project hold', async () => { wait(300); await settle(); expect(Date.now()).toBe(300) })
      test('an option of the call wins', async () => { wait(300); await settle({ timers: 100 }); expect(Date.now()).toBe(0) })
      test('a longer timeout is left', async () => { setTimeout(() => {}, 301); await settle(); await settle(); fail() })
      test('an interval is left', async () => { setInterval(() => {}, 20); await settle(); fail() })
      test('a loop is left', async () => { (async () => { for (;;) await wait(5) })(); await settle(); expect(Date.now()).toBe(15); fail() })`,
  },
  failures: {
    'a longer timeout is left':
      /1\. settle +left \(raise `timers`\): setTimeout 301 ms +defaults\.test\.js:7$/,
    'an interval is left': /1\. settle +left an interval: setInterval 20 ms/,
    'a loop is left': /1\. settle +left a loop \(raise `rounds`\): setTimeout 5 ms/,
  },
}

underBothRunners(leaks, timeouts, settling)

// Jest loads a module in one go, which is code that runs.
test("under Vitest, a module's loading does not use up the timeout of settle, but cannot hold it for ever", async () => {
  const { tests, output } = await createProject({
    'slow.js': 'await new Promise((resolve) => setTimeout(resolve, 1100))',
    'stuck.js': 'await new Promise(() => {})',
    'a.test.js': `${start({})}
      test('slow', async () => {
        let isLoaded
        import('./slow.js').then(() => (isLoaded = true))
        await settle({ timeout: 1000 })
        expect(isLoaded).toBe(true)
      })
      test('stuck', () => (import('./stuck.js'), settle({ timeout: 100 })))`,
  }).run('vitest')

  expect(tests.slow, output).toEqual({ status: 'passed', failure: '' })
  expect(tests.stuck.failure).toMatch(/still pending after 100 ms:\n {2}import/)
})
