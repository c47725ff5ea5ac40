import type { App, Plugin } from 'vue'
import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { AppHooks, Target } from '../../libraries/app-hooks'
import type { Copy, Libraries } from '../../libraries/libraries'
import { argumentsOfUse, isPlugin } from '../../libraries/plugins'
import { snapshotState } from '../../libraries/snapshot-state'
import { providesOf } from '../../libraries/vue'
import { installGently } from './install-gently'

interface Injection {
  /** Absent for a plugin. */
  key?: string | symbol
  factory(): any
}

/** In a browser, where nothing tells a plugin's own apps from others, this ends a plugin's endless chain of them. */
const MOST_APPS = 100

type Mute = <T>(work: () => T, only?: RegExp) => T

/** Values and plugins that are made anew for each test. `prepareStandIn` serves the app that stands in where none is mounted. */
export function injection(
  kernel: Services,
  libraries: Libraries,
  mute: Mute,
  prepareStandIn: (target: Target) => void,
  followPlugins: (app: App, how: Partial<Target>) => void,
) {
  const list = Symbol('injections')
  let installing: Injection | undefined
  const mountsApps = new WeakSet<Injection>()
  const lasting = Symbol('values that a mounted app has')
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
    return () => {
      const { scope } = kernel
      // An app that was mounted around this test keeps the value that it got then, so that is the one to read.
      const outer = scope.all<[Injection, unknown]>(lasting).find(([one]) => one === injected)
      if (outer && !scope.own(injected)) scope.set(injected, [outer[1]])
      return valueOf(injected)
    }
  }

  function pluginOf(injected: Injection): [Plugin, ...unknown[]] {
    const [plugin, ...options] = argumentsOfUse(valueOf(injected))
    if (isPlugin(plugin)) return [plugin, ...options]
    throw new TypeError(
      `injectPlugin(factory): the factory must return a plugin or [plugin, ...options], but got ${String(plugin)}.`,
    )
  }

  function provideValues({ app, scope, copy, isStandIn }: Target, all: Injection[]): void {
    const provides = providesOf(app)
    for (const one of all) {
      if (one.key === undefined || Object.hasOwn(provides, one.key)) continue
      const value = (provides[one.key] = valueOf(one))
      if (isStandIn || scope.kind === 'test' || kernel.scope !== scope) continue
      scope.add(lasting, [one, value])
      if (copy && Object(value) === value)
        kernel.putBackAfterEach(() => snapshotState(value, copy.get('vue')))
    }
  }

  /** A plugin may mount an app of its own, at once or later. Installed there too, it would do so for ever. */
  function mayBePluginsOwn({ scope, byTestUtils, isStandIn }: Target, plugin: Injection): boolean {
    if (byTestUtils || isStandIn) return false
    const count = scope.set(plugin.factory, (scope.own<number>(plugin.factory) ?? 0) + 1)
    return kernel.isCausedByPlugin ?? (mountsApps.has(plugin) || count > MOST_APPS)
  }

  function giveTo(target: Target): void {
    const { app, scope, copy } = target
    const all = kernel.scope.all<Injection>(list)
    if (all.length === 0) return
    provideValues(target, all)
    if (installing && !target.isStandIn) mountsApps.add(installing)
    if (!copy || installing) return
    // The innermost scope's plugins come first, and so win. Those of one scope keep their order, as one may need another.
    const done = installed.get(app) ?? installed.set(app, new Set()).get(app)!
    for (const one of kernel.scope.chain.flatMap(
      (outer) => outer.own<Injection[]>(list)?.toReversed() ?? [],
    )) {
      if (one.key !== undefined || done.has(one) || mayBePluginsOwn(target, one)) continue
      const effects = copy.get('vue').effectScope(true)
      scope.defer(() => effects.stop())
      done.add(one)
      kernel.scope.add(installed, one)
      installing = one
      during(
        () => (installing = undefined),
        () => kernel.asPlugin(() => effects.run(() => installGently(app, pluginOf(one), mute))),
      )
    }
  }

  /** The scope's app for code that runs outside any. It is never mounted. */
  function standInApp(copy: Copy): App {
    const { scope } = kernel
    const known = scope.own<App>(copy)
    const app = known ?? scope.set(copy, copy.get('vue').createApp({}))
    if (!known && 'onUnmount' in app) intercept(app, 'onUnmount', (_, [cleanUp]) => scope.defer(cleanUp))
    const target = { app, scope, copy, byTestUtils: false, isStandIn: true }
    if (!known) followPlugins(app, target)
    giveTo(target)
    prepareStandIn(target)
    return app
  }

  return {
    mock<T>(key: unknown, factory: () => T): () => T {
      if (typeof key !== 'string' && typeof key !== 'symbol')
        throw new TypeError(
          `mockInjection(key, factory): the key must be a string or a symbol, but got ${String(key)}.`,
        )
      return add('mockInjection(key, factory)', 'mockInjection(key, () => value)', { key, factory })
    },
    plugin<T>(factory: () => T): () => T {
      return add('injectPlugin(factory)', 'injectPlugin(() => plugin)', { factory })
    },
    standInApp,
    hasPluginsToInstall(): boolean {
      const done = kernel.scope.own<Injection[]>(installed) ?? []
      return kernel.scope.all<Injection>(list).some((one) => one.key === undefined && !done.includes(one))
    },
    appHooks: { equip: giveTo } satisfies AppHooks,
  }
}
