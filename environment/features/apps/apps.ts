import type { App } from 'vue'
import { behindShim, isMountedComponent } from '../../libraries/test-utils'
import { collectNodes, isMountedApp, type Instance } from '../../libraries/vue'
import { listenToVue } from '../../libraries/vue-devtools-hook'
import { isSameEvent, recordCall, type Call } from '../../libraries/call'
import { Log } from '../../kernel/log'
import type { Runtime } from '../../runtime'
import type { Undo } from '../../kernel/undo'
import { Tree } from './tree'

/** Follows every tree of components that Vue renders, and what their components emit. */
export class Apps {
  /** The component that a test mounted, by the element that was given as its place. */
  readonly mountedIn = new WeakMap<Node, Log<Instance>>()
  private readonly trees = new WeakMap<Instance, Tree>()
  private readonly live = new Set<Tree>()
  private readonly events = new WeakMap<Instance, Log<Call>>()
  private readonly known = new WeakSet<App>()
  private working: Instance[] = []

  constructor(private readonly runtime: Runtime) {}

  /** The app whose component Vue is mounting or updating right now. */
  get rendering(): App | undefined {
    return this.working.at(-1)?.appContext.app
  }

  install(): Undo {
    return listenToVue((event, args) => {
      if (event === 'perf:start') this.onStart(args[2], args[3])
      else if (event === 'perf:end') this.onEnd(args[2], args[3])
      else if (event === 'component:emit') this.onEmit(args[1], args[2], args[3])
      else if (event === 'component:added' && !args[3].parent) this.trees.get(args[3])?.rendered()
      else if (event === 'app:init') this.treeOfApp(args[0])?.mounted()
      else if (event === 'app:unmount') this.treeOfApp(args[0])?.unmounted()
    })
  }

  treeOf(instance: Instance): Tree | undefined {
    return this.trees.get(instance.root)
  }

  eventsOf(instance: Instance): Call[] {
    return this.events.get(behindShim(instance))?.seenFrom(this.runtime.scope) ?? []
  }

  clearEvents(instance: Instance, name?: string): void {
    this.events
      .get(behindShim(instance))
      ?.clear(this.runtime.scope, (call) => name === undefined || isSameEvent(call.name, name))
  }

  /** The nodes of all trees that are still mounted. */
  renderedNodes(): Set<unknown> {
    const nodes = new Set<unknown>()
    if (this.runtime.options.cleanup.apps) for (const tree of this.live) collectNodes(tree.root.vnode, nodes)
    return nodes
  }

  private treeOfApp(app: App): Tree | undefined {
    for (const tree of this.live) if (tree.app === app) return tree
    return undefined
  }

  private onStart(instance: Instance, phase: string): void {
    if (this.working.push(instance) === 1) {
      // A render that throws never reports its end.
      const { working } = this
      void Promise.resolve().then(() => (working.length = 0))
    }
    if (phase !== 'mount') return
    if (!instance.parent) this.addTree(instance)
    if (isMountedComponent(instance)) this.treeOf(instance)?.standIn?.adopt(instance)
  }

  private onEnd(instance: Instance, phase: string): void {
    this.working.length = Math.max(0, this.working.lastIndexOf(instance))
    if (phase !== 'init' || !isMountedComponent(instance)) return
    this.treeOf(instance)?.setUp(instance)
  }

  private addTree(root: Instance): void {
    // `render(vnode, element)` has no app, or borrows the context of one that is mounted already.
    const { app } = root.appContext
    const ownApp = app && !this.known.has(app) && !isMountedApp(app) ? app : undefined
    if (ownApp) this.known.add(ownApp)
    const tree = new Tree(this.runtime, root, ownApp, () => this.live.delete(tree))
    this.trees.set(root, tree)
    this.live.add(tree)
    tree.equip()
  }

  private onEmit(instance: Instance, name: string, args: unknown[]): void {
    const log = this.events.get(instance) ?? new Log<Call>()
    this.events.set(instance, log)
    log.add(this.runtime.scope, recordCall(name, args))
  }
}
