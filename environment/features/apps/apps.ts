import type { App } from 'vue'
import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import type { AppHooks, Target } from '../../libraries/app-hooks'
import { isSameEvent, recordCall, type Call } from '../../libraries/call'
import type { Framework } from '../../libraries/framework'
import type { Copy, Libraries } from '../../libraries/libraries'
import {
  behindShim,
  isMountedComponent,
  isTestUtilsRoot,
  mayBeRootOf,
  onNewApp,
  wrappedBy,
} from '../../libraries/test-utils'
import { isVapor } from '../../libraries/vapor'
import {
  appOf,
  forgetCurrentInstance,
  isMountedApp,
  onServerSetup,
  skipEventStamps,
  type Instance,
} from '../../libraries/vue'
import { listenToVue } from '../../libraries/vue-devtools-hook'
import { keepIdsDistinct } from './distinct-ids'
import { explainLateRejections } from './explain-late-errors'
import { offerToPlugins } from './offer-to-plugins'
import { PluginInstalls } from './plugin-installs'
import { Tree, type Holders, type TreeOptions } from './tree'

/** A component that was mounted as an app, or the element that it was put in. */
export interface Mount extends Happening {
  kind: 'mount' | 'place'
  view: Instance
}

/** Follows every tree of components that Vue renders, whoever made it, and what their components emit. */
export function apps(
  kernel: Services,
  libraries: Libraries,
  options: TreeOptions,
  features: AppHooks[],
  holders: Holders,
  framework?: Framework,
) {
  const trees = new WeakMap<Instance, Tree>()
  const live = new Set<Tree>()
  const known = new WeakSet<App>()
  const onServer = new WeakSet<App>()
  /** The element that Test Utils is mounting an app into. Vue itself tells of it only after the first render. */
  const containers = new WeakMap<App, unknown>()
  const renderEffects = new WeakSet<object>()
  const working: Instance[] = []
  const installs = new PluginInstalls(kernel)
  const followedCopies = new Map<Copy, Undo>()
  const treeOf = (instance: Instance): Tree | undefined => trees.get(instance.root)
  const isOver = (scope: Scope): boolean => scope.ended || scope.isEnding
  const treeOfApp = (app: App): Tree | undefined => [...live].find((tree) => tree.app === app)

  function addTree(root: Instance): void {
    // `render(vnode, element)` has no app, or borrows the context of one, as a plugin may while it installs.
    const app = appOf(root)
    const ownApp = app && !known.has(app) && !isMountedApp(app) && mayBeRootOf(app, root) ? app : undefined
    if (ownApp && framework?.owns(ownApp)) return
    if (ownApp) known.add(ownApp)
    const tree = new Tree(kernel, libraries, options, features, holders, root, ownApp, () =>
      live.delete(tree),
    )
    keepIdsDistinct(tree, tree.wouldAttach(ownApp && containers.get(ownApp)), live)
    trees.set(root, tree)
    live.add(tree)
    installs.noteTree(tree)
    if (ownApp) followPlugins(ownApp, { byTestUtils: isTestUtilsRoot(root) })
    tree.equip()
  }

  const targetOf = (app: App, how: Partial<Target>): Target => ({
    app,
    scope: kernel.scope,
    copy: libraries.copyOf(app),
    byTestUtils: false,
    ...how,
  })

  function followPlugins(app: App, how: Partial<Target> = {}): void {
    // A plugin may keep a stand-in app's context, and render a toast with it. That does not mount the app.
    if (how.isStandIn) known.add(app)
    installs.follow(app, () => offerToPlugins(app, features, () => targetOf(app, how)))
  }

  /** An app that is rendered to a string needs no cleanup, but all that a mounted one gets. */
  function equipForServer(instance: Instance): void {
    const app = appOf(instance)
    if (!app || onServer.has(app) || known.has(app)) return
    onServer.add(app)
    followPlugins(app)
    const target = targetOf(app, {})
    for (const feature of features) feature.equip?.(target)
  }

  function followTestUtils(): void {
    if (!libraries.areInUse || !libraries.has('@vue/test-utils')) return
    const copy = libraries.newest
    if (!followedCopies.has(copy))
      followedCopies.set(copy, onNewApp(copy.get('@vue/test-utils'), followTestUtilsApp))
  }

  function followTestUtilsApp(app: App): void {
    followPlugins(app, { byTestUtils: true })
    if (live.size > 0) intercept(app, 'mount', (call, args) => (containers.set(app, args[0]), call(...args)))
  }

  const listeners: Record<string, (...args: any[]) => unknown> = {
    'perf:start'(_app, _id, instance: Instance, phase: string) {
      // A render that throws never reports its end.
      if (working.push(instance) === 1) void Promise.resolve().then(() => (working.length = 0))
      if (phase === 'render' && !instance.isMounted) renderEffects.add(instance.effect)
      // A Vapor component has run its `setup`, and rendered, before it is mounted.
      if (phase !== (isVapor(instance) ? 'init' : 'mount')) return
      if (!instance.parent) addTree(instance)
      if (isMountedComponent(instance)) treeOf(instance)?.beforeView(instance)
      holders.beforeSetup(instance)
      treeOf(instance)?.beforeSetup(instance)
      framework?.beforeSetup(instance)
    },
    'perf:end'(_app, _id, instance: Instance, phase: string) {
      while (working.length > 0) if (working.pop() === instance) break
      if (phase === 'init') treeOf(instance)?.afterSetup(instance)
      if (phase === 'mount' && isVapor(instance)) trees.get(instance)?.rendered()
    },
    'component:emit': (_app, emitter: Instance, name: string, args: unknown[]) => {
      const by = wrappedBy(emitter) ?? emitter
      recordCall(kernel, by, { kind: 'emit', name, args, by })
    },
    'component:added': (_app, _id, _parentId, instance: Instance) =>
      instance.parent ?? trees.get(instance)?.rendered(),
    'app:init': (app: App) => treeOfApp(app)?.mounted(),
    'app:unmount': (app: App) => treeOfApp(app)?.unmounted(),
  }
  const undos = [
    listenToVue((event, args) => listeners[event]?.(...args)),
    onServerSetup(equipForServer),
    libraries.onFirstUse(followTestUtils),
    skipEventStamps(!kernel.host.node),
    explainLateRejections(kernel, holders),
  ]

  return {
    begin: followTestUtils,
    beforeDescribeBody: followTestUtils,
    followPlugins,
    isRenderEffect: (effect: object): boolean => renderEffects.has(effect),
    stop: (): void => [...undos, ...followedCopies.values()].forEach((undo) => undo()),
    end: (): void => void (libraries.vueIsLoaded && forgetCurrentInstance(libraries.newest.get('vue'))),
    treeOf,

    /** The component that Vue is mounting or updating right now. */
    rendering: (): Instance | undefined => working.at(-1),

    /** The nodes of all trees that live on. */
    renderedNodes(): Set<unknown> {
      const lasting = options.unmount ? [...live].filter((tree) => !isOver(tree.scope)) : []
      return new Set([holders, ...lasting].flatMap(({ nodes }) => nodes))
    },

    /** The nodes of the trees that stay mounted only because of `cleanup: { apps: false }`. */
    abandonedNodes: (): Set<unknown> =>
      new Set(options.unmount ? [] : [...live].flatMap((tree) => tree.nodes)),

    mountedIn: (place: Node): Instance[] => kernel.scope.log.read<Mount>(place).map(({ view }) => view),

    eventsOf: (instance: Instance): Call[] => kernel.scope.log.read(behindShim(instance)),

    clearEvents(instance: Instance, name?: string): void {
      kernel.scope.log.clear<Call>(
        behindShim(instance),
        (call) => name === undefined || isSameEvent(call.name, name),
      )
    },
  }
}
