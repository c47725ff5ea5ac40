// A holder may be mounted with its first toast in it. To tell it from a dialog, its render function is tried with lists
// emptied and flags turned off. Vue hears of none of that, so no watcher or hook runs and the page stays as it is.
import { replace } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { readsOf, untracked } from '../../libraries/untracked'
import { isRef, poke, rawOf, renderAside, type Instance } from '../../libraries/vue'
import { isBlank } from './blank'
import { valueOf, type Read } from './reads'

type Change = () => Undo

const turnOff = ({ target, key }: Read): Undo =>
  isRef(target) ? poke(target, false) : replace(target, key, false)

function empty(list: unknown[]): Undo {
  const items = list.splice(0)
  return () => void list.push(...items)
}

/** What a root was given is its caller's: the text of one call, or the app's own list. */
function changesFor(root: Instance, reads: Read[]): Change[] {
  const given = Object.values(root.vnode.props ?? {})
  if (given.some((value) => value && typeof value === 'object')) return []
  const seen = new Set<unknown[]>()
  return reads.flatMap((read): Change[] => {
    const value = valueOf(read)
    if (value === true) return given.length === 0 ? [() => turnOff(read)] : []
    const found = [read.target, value].find(Array.isArray)
    const list = found && rawOf(found)
    if (!list?.length || seen.has(list) || Object.isFrozen(list)) return []
    seen.add(list)
    return [() => empty(list)]
  })
}

/** If there is a way to have the root render nothing, this makes the fewest changes for it. The result takes them back. */
export function tryToEmpty(vue: Modules['vue'], root: Instance): Undo | undefined {
  function rendersNothing(): boolean {
    try {
      return isBlank(vue, renderAside(vue, root))
    } catch {
      return false
    }
  }
  const make = (changes: Change[]): Undo => combine(...changes.map((change) => change()))
  function areEnough(changes: Change[]): boolean {
    const undo = make(changes)
    const result = untracked(vue, rendersNothing)
    undo()
    return result
  }

  let needed = changesFor(root, readsOf(vue, rendersNothing)[1])
  if (needed.length === 0 || !areEnough(needed)) return undefined
  // What is read first is further out, such as a list of the page's corners, each with its toasts.
  for (const change of needed) {
    const others = needed.filter((one) => one !== change)
    if (areEnough(others)) needed = others
  }
  return make(needed)
}
