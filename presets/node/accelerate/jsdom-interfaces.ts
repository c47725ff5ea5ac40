// The one file that touches jsdom's private parts. Half of jsdom's code is element classes and network APIs,
// of which a test file uses a few, so each is loaded and put on a window when it is first asked for.
import { loadLate } from './load-late'
import type { Intercept } from './node-loader'

type Classes = Record<string, unknown>
type Window = Classes & Record<symbol, Classes | undefined>

interface Interface {
  install(window: Window, globalNames: string[]): void
}

const INTERFACE_LIST = /[\\/]jsdom[\\/]living[\\/]interfaces\.js$/
const RARE_INTERFACE =
  /^\.\/generated\/(HTML\w+Element|SVG\w+|XMLHttpRequest\w*|WebSocket|FileReader|DOMParser|XMLSerializer)(?:\.js)?$/

/** Where jsdom finds a window's classes, whatever a script has done to the globals. */
const REGISTRY = Symbol.for('[webidl2js] constructor registry')

/** The classes that those extend. */
const PARENTS = [
  'EventTarget',
  'Element',
  'HTMLElement',
  'HTMLMediaElement',
  'SVGElement',
  'SVGGraphicsElement',
  'XMLHttpRequestEventTarget',
]

let listing = false

export const deferJsdomInterface: Intercept = (from, id, load) => {
  const name = RARE_INTERFACE.exec(id)?.[1]
  if (!name || !INTERFACE_LIST.test(from)) return undefined

  const loaded = loadLate(load as () => Interface)
  const install: Interface['install'] = (window, globalNames) =>
    installOnDemand(window, name, () => loaded().install(window, globalNames))
  return new Proxy({}, { get: (_, key) => (key === 'install' ? install : Reflect.get(loaded(), key)) })
}

/** Runs code that reads every property of a window only to learn its type. Classes not yet made read as undefined. */
export function withoutInstalling<Result>(list: () => Result): Result {
  listing = true
  try {
    return list()
  } finally {
    listing = false
  }
}

function installOnDemand(window: Window, name: string, install: () => void): void {
  const registry = window[REGISTRY]
  if (!registry) return install()

  const assignable = (owner: Classes): PropertyDescriptor => ({
    configurable: true,
    set: (value) => void Object.defineProperty(owner, name, { value, writable: true, configurable: true }),
  })
  Object.defineProperty(registry, name, {
    ...assignable(registry),
    get() {
      installAmongOriginals(window, registry, name, install)
      return Object.getOwnPropertyDescriptor(registry, name)?.value
    },
  })
  Object.defineProperty(window, name, {
    ...assignable(window),
    get: () => (listing ? undefined : registry[name]),
  })
}

// A class finds its parent among the window's globals and then overwrites its own, and by now a test may
// have replaced either.
function installAmongOriginals(window: Window, registry: Classes, name: string, install: () => void): void {
  const before = new Map<string, PropertyDescriptor | undefined>()
  for (const key of new Set([...PARENTS, name])) {
    before.set(key, Object.getOwnPropertyDescriptor(window, key))
    if (key !== name) Object.defineProperty(window, key, { configurable: true, get: () => registry[key] })
  }
  try {
    install()
  } finally {
    for (const [key, descriptor] of before) {
      if (descriptor) Object.defineProperty(window, key, descriptor)
      else delete window[key]
    }
  }
}
