import type { Undo } from './undo'

/** Remembers what each array holds; the result refills the same arrays. */
export function snapshotLists(lists: unknown[][]): Undo {
  const copies = lists.map((list) => [...list])
  return () => lists.forEach((list, index) => list.splice(0, list.length, ...copies[index]!))
}
