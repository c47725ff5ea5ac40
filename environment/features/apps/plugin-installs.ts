// Some libraries set the page up on their first install only. Quasar mounts the app that shows its notifications, and
// puts classes on the body. Cleanup would end both with the first test, and later tests would have neither.
//
// Whether a plugin is of this kind shows only when it is installed again. So an app that a first install mounted is
// taken off the page after its test, and stays mounted. If the next install sets nothing up, what the first one did is
// brought back. If it sets the page up again, the old app is unmounted, and the plugin gets no such care from then on.
import type { App } from 'vue'
import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import { isPlainObject } from '../../libraries/copy-data'
import { trackPageChanges, type PageChange } from './page-changes'
import type { Tree } from './tree'

interface Install {
  options: unknown[]
  scope: Scope
  trees: Tree[]
  changes: PageChange[]
  /** A later install with these options set the page up again. */
  isRepeated: boolean
}

/** Plain objects and arrays are compared by content, down to a few levels, and anything else by identity. */
function isAlike(a: any, b: any, depth = 0): boolean {
  if (Object.is(a, b)) return true
  if (depth > 5 || ![a, b].every((value) => isPlainObject(value) || Array.isArray(value))) return false
  return Object.keys({ ...a, ...b }).every((key) => isAlike(a[key], b[key], depth + 1))
}

export class PluginInstalls {
  private readonly firstInstalls = new WeakMap<object, Install[]>()
  private readonly followed = new WeakSet<App>()
  private readonly document = document
  private running?: Install

  constructor(private readonly kernel: Services) {}

  /** `prepare` runs before each install, and its result after it. */
  follow(app: App, prepare: () => Undo): void {
    if (this.followed.has(app)) return
    this.followed.add(app)
    intercept(app, 'use', (call, [plugin, ...options]) => {
      const use = (): unknown => during(prepare(), () => call(plugin, ...options))
      const isInner = this.running !== undefined
      return isInner || Object(plugin) !== plugin || this.kernel.scope.kind === 'file'
        ? use()
        : this.install(plugin, options, use)
    })
  }

  /** Call for each tree of components as it begins to mount. */
  noteTree(tree: Tree): void {
    this.running?.trees.push(tree)
  }

  private install(plugin: object, options: unknown[], use: () => unknown): unknown {
    const install: Install = { options, scope: this.kernel.scope, trees: [], changes: [], isRepeated: false }
    const readChanges = trackPageChanges(this.document)
    this.running = install
    const result = during(() => (this.running = undefined), use)
    install.changes = readChanges()

    const setsPageUp = install.trees.length + install.changes.length > 0
    const known = this.firstInstalls.get(plugin) ?? []
    const first = known.find((other) => isAlike(other.options, options))
    if (!first && setsPageUp) {
      this.firstInstalls.set(plugin, [...known, install])
      for (const tree of install.trees) tree.keepMounted()
      // What the test has removed by its end was not lost to our cleanup, and is not ours to bring back.
      install.scope.defer(() => (install.changes = install.changes.filter((change) => change.isThere())))
    } else if (first && setsPageUp) {
      first.isRepeated = true
      for (const tree of first.trees.splice(0)) tree.stopKeeping()
    } else if (first?.scope.ended && !first.isRepeated) {
      for (const change of first.changes) change.redo()
    }
    return result
  }
}
