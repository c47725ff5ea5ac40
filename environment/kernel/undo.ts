import { orElse, textOf } from './read-safely'

/** Whatever changes the world returns one of these. */
export type Undo = () => void

/** One undo that runs the given ones, last first. */
export function combine(...undos: Undo[]): Undo {
  return () => {
    for (const undo of undos.splice(0).reverse()) undo()
  }
}

/** Remembers what each array holds; the result refills the same arrays. */
export function snapshotLists(lists: unknown[][]): Undo {
  const copies = lists.map((list) => [...list])
  return () => lists.forEach((list, index) => list.splice(0, list.length, ...copies[index]!))
}

/** Runs a step and keeps its error, so that a failure skips no later step. */
export function attempt(step: () => void, errors: unknown[]): void {
  try {
    step()
  } catch (error) {
    errors.push(error)
  }
}

/** A lone error as it is, or several as one whose message holds them all. */
export function joinErrors(errors: unknown[]): unknown {
  if (errors.length === 1) return errors[0]
  const stackOf = (error: unknown): string | undefined => orElse(() => (error as Error).stack, undefined)
  const texts = errors.map((error, index) => `${index + 1}. ${textOf(stackOf(error) ?? error)}`)
  return new Error(`${errors.length} errors during cleanup:\n\n${texts.join('\n\n')}`)
}

export function throwAll(errors: unknown[]): void {
  if (errors.length > 0) throw joinErrors(errors)
}
