// Vue reports to the devtools hook in development builds. It is the only place where every app can be seen,
// whoever creates it.
import type { Undo } from '../kernel/undo'

export type DevtoolsListener = (event: string, args: any[]) => void
type Emit = (event: string, ...args: unknown[]) => void

const hookName = '__VUE_DEVTOOLS_GLOBAL_HOOK__'
const stateKey = Symbol.for('vitest-environment-vue.devtools')

interface State {
  listener?: DevtoolsListener
  /** The user's own hook, which keeps getting every event. */
  theirs?: Record<PropertyKey, any>
}

/** Vue keeps the first hook it sees, so files that share a Vue share one hook, and only the listener changes. */
export function listenToVue(listener: DevtoolsListener): Undo {
  const state: State = Reflect.get(globalThis, hookName)?.[stateKey] ?? installHook()
  state.listener = listener
  return () => {
    if (state.listener === listener) state.listener = undefined
  }
}

/** For a Vue that made its renderer before we were set up. */
export function connectDevtoolsHook(vue: typeof import('vue')): void {
  vue.setDevtoolsHook(Reflect.get(globalThis, hookName), {})
}

function installHook(): State {
  const found = Reflect.get(globalThis, hookName)
  const state: State = { theirs: found?.isTripwire ? undefined : found }
  // Test Utils 2.4 wraps `emit` anew at each mount, and would count an event once per wrap. We keep one of each wrapper.
  const wrappers = new Map<string, Emit>()
  let inWrapper = false

  const emit: Emit = (event, ...args) => {
    if (inWrapper) return
    inWrapper = true
    try {
      for (const wrapper of wrappers.values()) wrapper(event, ...args)
    } finally {
      inWrapper = false
    }
    state.theirs?.emit?.(event, ...args)
    state.listener?.(event, args)
  }

  const own: Record<PropertyKey, unknown> = { [stateKey]: state, emit }
  const fallback: Record<PropertyKey, unknown> = { on() {}, once() {}, off() {}, cleanupBuffer: () => false }
  const hook = new Proxy(own, {
    get: (_, key) => own[key] ?? state.theirs?.[key] ?? fallback[key],
    set(_, key, value) {
      if (key === 'emit') wrappers.set(String(value), value)
      else (state.theirs ?? fallback)[key] = value
      return true
    },
  })

  Object.defineProperty(globalThis, hookName, {
    configurable: true,
    get: () => hook,
    set(theirs) {
      state.theirs = theirs === hook ? undefined : theirs
    },
  })
  return state
}
