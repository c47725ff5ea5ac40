import { watchCalls } from '../watch-calls'

/** By built-in module: the functions that change state which no object shows. An empty list means loading it does. */
const oneWayCalls: Record<string, string[]> = {
  async_hooks: ['createHook'],
  cluster: [],
  crypto: ['setEngine', 'setFips'],
  diagnostics_channel: ['subscribe', 'Channel.prototype.subscribe', 'Channel.prototype.bindStore'],
  dns: ['setDefaultResultOrder', 'setServers', 'promises.setDefaultResultOrder', 'promises.setServers'],
  domain: [],
  http: ['setMaxIdleHTTPParsers', 'setGlobalProxyFromEnv'],
  inspector: ['open', 'Session.prototype.connect'],
  module: ['_initPaths', 'enableCompileCache', 'setSourceMapsSupport'],
  net: ['setDefaultAutoSelectFamily', 'setDefaultAutoSelectFamilyAttemptTimeout'],
  os: ['setPriority'],
  perf_hooks: ['PerformanceObserver.prototype.observe', 'Performance.prototype.setResourceTimingBufferSize'],
  process: [
    'binding',
    'dlopen',
    'finalization.register',
    'finalization.registerBeforeExit',
    'initgroups',
    'setegid',
    'seteuid',
    'setgid',
    'setgroups',
    'setuid',
    'setSourceMapsEnabled',
    'setUncaughtExceptionCaptureCallback',
    'umask',
  ],
  repl: [],
  stream: ['setDefaultHighWaterMark'],
  test: [],
  tls: ['setDefaultCACertificates'],
  trace_events: [],
  v8: [
    'setFlagsFromString',
    'setHeapSnapshotNearHeapLimit',
    ...['createHook', 'onInit', 'onSettled', 'onBefore', 'onAfter'].map((name) => `promiseHooks.${name}`),
  ],
  worker_threads: ['setEnvironmentData'],
}

/** Old packages take limits and error codes from these parts of Node. They hold no state, unlike that of `fs`. */
const statelessBindings = ['buffer', 'config', 'constants', 'natives', 'util', 'uv']

const onlyReads = (path: string, args: any[]): boolean =>
  path === 'umask' ? args.length === 0 : path === 'binding' && statelessBindings.includes(args[0])

/** Has `onCall` told when a file uses one of them. */
export function watchOneWayCalls(name: string, exports: object, onCall: (what: string) => void): void {
  const paths = oneWayCalls[name]
  if (paths?.length === 0) onCall(`node:${name} was loaded`)
  // Node itself calls the original object's methods, for every `AsyncLocalStorage`.
  if (name === 'v8') Reflect.set(exports, 'promiseHooks', { ...Reflect.get(exports, 'promiseHooks') })
  for (const path of paths ?? []) {
    const keys = path.split('.')
    const method = keys.pop()!
    const owner = keys.reduce<object | undefined>((outer, key) => outer && Reflect.get(outer, key), exports)
    watchCalls(owner, method, (args) => onlyReads(path, args) || onCall(`${name}.${path} was called`))
  }
}
