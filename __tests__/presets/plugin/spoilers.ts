// Each is the source of something that a test file does, and of an expression by which a later file could tell.
import threads from 'node:worker_threads'

export type Spoiler = [spoil: string, probe: string]

const marks = (target: string): Spoiler => [`${target}.spoiled = true`, `${target}.spoiled`]
const replaces = (method: string): Spoiler => [
  `{ const real = ${method}; ${method} = function spoiled(...args) { return real.apply(this, args) } }`,
  `${method}.name`,
]
const actsLate = (name: string, schedule: string): Spoiler => [
  `{ const act = () => (process.env.LATE_${name} = 'yes'); ${schedule} }`,
  `process.env.LATE_${name}`,
]

/** What the pool undoes. */
export const reversible: Record<string, Spoiler> = {
  'own module': [`(await import('./state.js')).raise()`, `(await import('./state.js')).count`],
  'ES package': [`(await import('es-state')).raise()`, `(await import('es-state')).count`],
  'required ES package': [`require('es-state').raise()`, `require('es-state').count`],
  'CommonJS package': [`require('cjs-state').count++`, `(await import('cjs-state')).default.count`],
  'ES package from CommonJS': [
    `(await require('cjs-state').load()).raise()`,
    `(await require('cjs-state').load()).count`,
  ],
  'ES package from evaluated text': [
    `(await require('cjs-state').evaluate()).raise()`,
    `(await require('cjs-state').evaluate()).count`,
  ],
  'JSON module': marks(`require('cjs-state/package.json')`),
  'require.cache': [`require.cache.spoiled = {}`, `'spoiled' in require.cache`],
  'require.extensions': [`require.extensions['.spoiled'] = () => {}`, `'.spoiled' in require.extensions`],
  'module wrapper': [`require('module').wrapper[0] += ' '`, `require('module').wrap('')`],
  'module mock': [`vi.doMock('./mocked.js', () => ({ real: false }))`, `(await import('./mocked.js')).real`],
  'Test Utils': marks(`(await import('@vue/test-utils')).config.global.mocks`),
  matcher: [`expect.extend({ toBeSpoiled: () => ({ pass: true }) })`, `typeof expect.toBeSpoiled`],

  global: marks('globalThis'),
  'symbol on the global': [`globalThis[Symbol.for('spoiled')] = 1`, `globalThis[Symbol.for('spoiled')]`],
  'stubbed global': [`vi.stubGlobal('fetch', 1)`, `typeof fetch`],
  'deleted global': [`delete globalThis.btoa; delete globalThis.unescape`, `[typeof btoa, typeof unescape]`],
  'fixed global': [
    `Object.defineProperty(window, 'fixed', { value: 1 })`,
    `[Object.getOwnPropertyDescriptor(window, 'fixed'), window.fixed && Reflect.defineProperty(window, 'fixed', { value: 2 })]`,
  ],
  'fixed properties': [
    `Object.defineProperties(Math, { abs: { configurable: false }, tau: { get: () => 6 } })`,
    `[Object.getOwnPropertyDescriptors(Math).abs.configurable, Math.tau]`,
  ],
  'global behind a setter': [`globalThis.Buffer = class Spoiled extends Buffer {}`, `Buffer.name`],
  'Object.prototype': [
    `Object.defineProperty(Object.prototype, 'hidden', { value: 1, writable: true })`,
    `({}).hidden`,
  ],
  'Array.prototype': replaces('Array.prototype.at'),
  Intl: replaces('Intl.DateTimeFormat.prototype.formatToParts'),
  iterator: replaces('Object.getPrototypeOf(new Set().values()).next'),
  'typed arrays': replaces('Object.getPrototypeOf(Int8Array.prototype).reverse'),
  'prototype chain': [`Object.setPrototypeOf(JSON, { spoiled: true })`, `JSON.spoiled`],
  'stack limit': [`Error.spoiled = Error.stackTraceLimit = 33`, `[Error.spoiled, Error.stackTraceLimit]`],
  Response: replaces('Response.prototype.json'),
  'Web Crypto': replaces('crypto.getRandomValues'),
  console: replaces('console.table'),
  'performance marks': [
    `require('perf_hooks').performance.mark('spoiled')`,
    `require('perf_hooks').performance.getEntriesByName('spoiled').length`,
  ],

  EventEmitter: replaces(`require('events').prototype.prependListener`),
  'listener limit': [`require('events').defaultMaxListeners = 99`, `require('events').defaultMaxListeners`],
  'inspect options': [
    `require('util').inspect.defaultOptions.depth = 9`,
    `require('util').inspect.defaultOptions.depth`,
  ],
  fs: replaces(`require('fs').promises.readdir`),
  FileHandle: replaces(
    `(await require('fs').promises.open(import.meta.filename).then((it) => it.close().then(() => Object.getPrototypeOf(it)))).datasync`,
  ),
  'named export of a built-in': [
    `require('os').hostname = () => 'spoiled'; require('module').syncBuiltinESMExports()`,
    `(await import('node:os')).hostname() === 'spoiled'`,
  ],
  'built-in that is loaded late': replaces(`require('readline').Interface.prototype.question`),
  'HTTP agent': [`require('http').globalAgent.maxSockets = 1`, `require('http').globalAgent.maxSockets`],
  stdout: [`process.stdout.columns = 7`, `process.stdout.columns`],

  'DOM class': replaces('HTMLElement.prototype.focus'),
  Storage: replaces('Storage.prototype.key'),
  'style class': replaces('CSSStyleDeclaration.prototype.getPropertyPriority'),
  'sheet class': marks('CSSStyleSheet.prototype'),
  navigator: marks('navigator'),
  'custom element': [
    `customElements.define('x-spoiled', class extends HTMLElement {})`,
    `typeof customElements.get('x-spoiled')`,
  ],
  page: [
    `document.cookie = 'a=1'; localStorage.setItem('a', '1'); document.title = 'a'`,
    `[document.cookie, localStorage.getItem('a'), document.title]`,
  ],

  'process.env': [
    `process.env.SPOILED = 'yes'; delete process.env.GIVEN`,
    `[process.env.SPOILED, process.env.GIVEN]`,
  ],
  'replaced process.env': [`process.env = { ...process.env, COPIED: 'yes' }`, `process.env.COPIED`],
  'time zone': [`realEnv.TZ = 'Pacific/Chatham'`, `new Date(0).getTimezoneOffset()`],
  'binding without state': [
    `process.binding('constants'); process.binding('util')`,
    `process.binding('buffer').kStringMaxLength`,
  ],
  'working folder': [`process.chdir('/')`, `process.cwd()`],
  'exit code': [`process.exitCode = 3`, `process.exitCode`],
  platform: [`Object.defineProperty(process, 'arch', { value: 'spoiled' })`, `process.arch`],
  'process listeners': [
    `for (const name of ['exit', 'SIGUSR2', 'unhandledRejection', 'message']) process.on(name, () => {})`,
    `['exit', 'SIGUSR2', 'unhandledRejection', 'uncaughtException', 'message'].map((name) => process.listenerCount(name))`,
  ],

  interval: actsLate('INTERVAL', 'setInterval(act, 1)'),
  'unreferenced timer': actsLate('UNREFERENCED', `require('timers').setInterval(act, 1).unref()`),
  'promised timer': actsLate(
    'PROMISED',
    `void (async () => { for await (const _ of require('timers/promises').setInterval(1)) act() })()`,
  ),
  immediates: actsLate(
    'IMMEDIATE',
    `const { setImmediate } = require('timers'), again = () => (act(), setImmediate(again)); again()`,
  ),
  'animation frames': actsLate(
    'FRAME',
    `const ask = requestAnimationFrame, again = () => (act(), ask(again)); again()`,
  ),
  'broadcast channel': [
    `new (require('worker_threads').BroadcastChannel)('spoiled').onmessage = () => (process.env.HEARD = 'yes')`,
    `(((channel) => (channel.postMessage(1), channel.close()))(new (require('worker_threads').BroadcastChannel)('spoiled')), await pause(), process.env.HEARD)`,
  ],
  'fake clock': [
    `afterAll(() => void vi.useFakeTimers({ now: 0 }))`,
    `[vi.isFakeTimers(), Date.now() < 1000]`,
  ],
}

/** What ends a process. */
export const irreversible: Record<string, Spoiler> = {
  'binding with state': [`process.binding('fs'); process.env.BOUND = 'yes'`, `process.env.BOUND`],
  'frozen built-in': [`Object.freeze(Math)`, `Object.isFrozen(Math)`],
  'global declaration': [`require('vm').runInThisContext('let declared = 1')`, `typeof declared`],
  'open server': [
    `await new Promise((done) => require('net').createServer().unref().listen(0, '127.0.0.1', done))`,
    `process.report.getReport().libuv.filter(({ type }) => type === 'tcp').length`,
  ],
  'endless reading': actsLate(
    'READING',
    `const again = () => require('fs').stat('.', () => (act(), again())); again()`,
  ),
  'open descriptor': [
    `require('fs').openSync('package.json')`,
    `Array.from({ length: 256 }, (_, descriptor) => {
      try { return require('fs').fstatSync(descriptor).ino } catch {}
    }).filter((file) => file === require('fs').statSync('package.json').ino).length`,
  ],
  ...('locks' in threads && {
    'Web Lock': [
      `await new Promise((held) => require('worker_threads').locks.request('job', () => new Promise(() => held())))`,
      `(await require('worker_threads').locks.query()).held.length`,
    ],
  }),
  'hidden setting': [
    `require('dns').setDefaultResultOrder('ipv4first')`,
    `require('dns').getDefaultResultOrder()`,
  ],
}

export const spoilable = {
  'state.js': `export let count = 0; export const raise = () => count++`,
  'mocked.js': `export const real = true`,
  'node_modules/es-state/package.json': `{ "type": "module", "exports": "./index.js" }`,
  'node_modules/es-state/index.js': `export let count = 0; export const raise = () => count++`,
  'node_modules/cjs-state/package.json': `{}`,
  'node_modules/cjs-state/index.js': `exports.count = 0
    exports.load = () => import('es-state')
    exports.evaluate = new Function('return import("es-state")')`,
}
