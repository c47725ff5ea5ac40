import { isTestUtilsRoot } from '../../libraries/test-utils'
import { hasUsedIds, isHydrating } from '../../libraries/vue'
import type { Tree } from './tree'

const prefixOf = ({ root }: Tree): string => root.appContext.config.idPrefix || 'v'

/**
 * Vue's `useId` counts from `v-0` in every app. Once `attach` has put two apps in one document, a label of the second
 * would belong to an input of the first. So the second gets an `idPrefix`: `v2`, and a third `v3`. Ids stay as they are
 * wherever `attach` is not what brings the two together, because snapshots hold them.
 */
export function keepIdsDistinct(tree: Tree, willBeAttached: boolean, live: Iterable<Tree>): void {
  const { app, root, scope } = tree
  if (!app || app.config.idPrefix || isHydrating(root)) return
  const neighbours = [...live].filter((other) => other.isInDocument && scope.isWithin(other.scope))
  const mayClash = (other: Tree): boolean =>
    (willBeAttached || other.wasAttached) &&
    prefixOf(other) === 'v' &&
    // A component under test may ask for its first id later, as a dialog does when it opens.
    (hasUsedIds(other.root) ||
      (isTestUtilsRoot(other.root) && isTestUtilsRoot(root) && other.scope === scope))
  if (!neighbours.some(mayClash)) return
  const taken = new Set(neighbours.map(prefixOf))
  let count = 2
  while (taken.has(`v${count}`)) count++
  app.config.idPrefix = `v${count}`
}
