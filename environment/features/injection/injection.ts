import type { App, Plugin } from 'vue'
import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { AppHooks, Target } from '../../libraries/app-hooks'
import type { Copy, Libraries } from '../../libraries/libraries'
import { providesOf } from '../../libraries/vue'
import { installGently } from './install-gently'

interface Injection {
  /** Absent for a plugin. */
  key?: string | symbol
  factory(): any
}

type Mute = <T>(work: () => T, only?: RegExp) => T

/** Values and plugins that are made anew for each test. `provideMore` serves the app that stands in where none is mounted. */
export function injection(
  kernel: Services,
  libraries: Libraries,
  mute: Mute,
  provideMore: (target: Target) => void,
) {
  const list = Symbol('injections')
  let isInstalling = false
  const installed = new WeakMap<App, Set<Injection>>()

  function valueOf(injected: Injection): any {
    const { scope } = kernel
    return (scope.own<[unknown]>(injected) ?? scope.set(injected, [injected.factory()]))[0]
  }

  function add<T>(signature: string, example: string, injected: Injection): () => T {
    if (typeof injected.factory !== 'function')
      throw new TypeError(
        `${signature}: the factory must be a function, so that each test gets a fresh value.\nWrite ${example}.`,
      )
    kernel.scope.add(list, injected)
    return () => valueOf(injected)
  }

  function pluginOf(injected: Injection): [Plugin, ...unknown[]] {
    const use = [valueOf(injected)].flat() as [any, ...unknown[]]
    if (typeof (use[0]?.install ?? use[0]) === 'function') return use
    throw new TypeError(
      `injectPlugin(factory): the factory must return a plugin or [plugin, ...options], but got ${String(use[0])}.`,
    )
  }

  function giveTo({ app, scope, copy, byTestUtils }: Target, isStandIn = false): void {
    const all = kernel.scope.all<Injection>(list)
    if (all.length === 0) return
    const provides = providesOf(app)
    for (const one of all)
      if (one.key !== undefined && !Object.hasOwn(provides, one.key)) provides[one.key] = valueOf(one)
    // A plugin may mount an app of its own, at once or later, and must not be installed in that for ever.
    if (!copy || isInstalling || !(byTestUtils || isStandIn || kernel.callers.origin().isAwaited)) return
    // The innermost scope's plugins come first, and so win. Those of one scope keep their order, as one may need another.
    const done = installed.get(app) ?? installed.set(app, new Set()).get(app)!
    const plugins = kernel.scope.chain.flatMap((outer) => outer.own<Injection[]>(list)?.toReversed() ?? [])
    for (const one of plugins.filter((other) => other.key === undefined && !done.has(other))) {
      const effects = copy.get('vue').effectScope(true)
      scope.defer(() => effects.stop())
      done.add(one)
      isInstalling = true
      during(
        () => (isInstalling = false),
        () => effects.run(() => installGently(app, pluginOf(one), mute)),
      )
    }
  }

  /** The scope's app for code that runs outside any. It is never mounted. */
  function standInApp(copy: Copy): App {
    const { scope } = kernel
    const known = scope.own<App>(copy)
    const app = known ?? scope.set(copy, copy.get('vue').createApp({}))
    if (!known && 'onUnmount' in app) intercept(app, 'onUnmount', (_, [cleanUp]) => scope.defer(cleanUp))
    const target = { app, scope, copy, byTestUtils: false }
    giveTo(target, true)
    provideMore(target)
    return app
  }

  /** A store takes the active Pinia before we hear of it, so a factory that names Pinia is needed from the start. */
  const mayMakePinia = (): boolean =>
    kernel.scope.all<Injection>(list).some(({ key, factory }) => !key && /pinia/i.test(String(factory)))

  return {
    mock<T>(key: unknown, factory: () => T): () => T {
      if (typeof key !== 'string' && typeof key !== 'symbol')
        throw new TypeError(
          `mockInjection(key, factory): the key must be a string or a symbol, but got ${String(key)}.`,
        )
      return add('mockInjection(key, factory)', 'mockInjection(key, () => value)', { key, factory })
    },
    plugin<T>(factory: () => T): () => T {
      const read = add<T>('injectPlugin(factory)', 'injectPlugin(() => plugin)', { factory })
      if (kernel.scope.kind === 'test' && mayMakePinia()) standInApp(libraries.newest)
      return read
    },
    standInApp,
    mayMakePinia,
    appHooks: { equip: giveTo } satisfies AppHooks,
  }
}
