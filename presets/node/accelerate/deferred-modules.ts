import { loadLate } from './load-late'
import type { Intercept } from './node-loader'

interface Rule {
  from: RegExp
  /** Exports that are read as the requiring file loads. */
  known?: Record<PropertyKey, unknown>
  /** The requiring file destructures functions from it as it loads, so reading one must not load it. */
  destructured?: boolean
}

/** By what is required: the files that ask for it as they load, but use it only for something rare. */
const RULES = new Map<string, Rule>([
  // Only a `template` string or a string slot needs the compiler, which brings Babel's parser with it.
  ['@vue/compiler-dom', { from: /[\\/](?:vue|vue-test-utils)\.cjs\.js$/ }],
  ['@vue/compiler-ssr', { from: /[\\/]server-renderer\.cjs\.js$/ }],
  ['@asamuzakjp/css-color', { from: /cssstyle[\\/]lib[\\/]parsers\.js$/, destructured: true }],
  ['iconv-lite', { from: /[\\/]whatwg-encoding\.js$/ }],
  ['tldts', { from: /tough-cookie[\\/]dist[\\/]getPublicSuffix\.js$/ }],
  ['decimal.js', { from: /[\\/]HTMLInputElement-impl\.js$/ }],
  ['./xml', { from: /jsdom[\\/]browser[\\/]parser[\\/]index\.js$/ }],
  ['../../living/helpers/agent-factory', { from: /jsdom[\\/].*[\\/]resource-loader\.js$/ }],
  ['../../living/helpers/http-request', { from: /jsdom[\\/].*[\\/]resource-loader\.js$/ }],
  // The WebSocket standard fixes these values.
  ['ws', { from: /[\\/]WebSocket-impl\.js$/, known: { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 } }],
])

/** `env` is the `process.env` that the modules will see. */
export function deferRareModule(env: NodeJS.ProcessEnv): Intercept {
  return (from, id, load) => {
    const rule = RULES.get(id)
    return rule?.from.test(from) ? standIn(loadLate(load as () => FunctionConstructor, env), rule) : undefined
  }
}

/** Passes every read, call and `new` on to a value that is loaded by the first of them. */
function standIn(loaded: () => FunctionConstructor, rule: Rule): object {
  // A bound function can be called and constructed, and has no fixed property that a proxy must report.
  return new Proxy(Object.bind(null), {
    get(_, key) {
      if (rule.known && Object.hasOwn(rule.known, key)) return rule.known[key]
      const read = () => Reflect.get(loaded(), key)
      return rule.destructured ? standIn(read, rule) : read()
    },
    apply: (_, self, args) => Reflect.apply(loaded(), self, args),
    construct: (_, args) => Reflect.construct(loaded(), args),
    has: (_, key) => key in loaded(),
    ownKeys: () => Reflect.ownKeys(loaded()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(loaded(), key)
      return descriptor && { ...descriptor, configurable: true }
    },
  })
}
