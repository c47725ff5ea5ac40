import { nearestName } from '../environment/kernel/nearest-name'
import { CannotKnow } from './cannot-know'
import { findRuntime } from './runtime'

/** The names that a subject knows, and whether it is sure to have no others. */
export interface Names {
  names: string[]
  areAll: boolean
}

/** The one of `names` that `name` is most likely a slip for. */
export function likelyMeant(name: string, names: string[]): string | undefined {
  // A missing or an extra namespace is the commonest slip.
  const qualified = names.find((other) => other.endsWith(`/${name}`) || name.endsWith(`/${other}`))
  return qualified ?? nearestName(name, names, Math.ceil(name.length / 4))
}

/** Under `.not`, or with a count of 0, a misspelt name would pass for ever. */
export function checkName(noun: string, name: string, { names, areAll }: Names, isSame = Object.is): void {
  if (names.some((known) => isSame(known, name))) return
  const near = likelyMeant(name, names)
  const problem = `the subject has no ${noun} "${name}".${near ? ` Did you mean "${near}"?` : ''}`
  if (findRuntime()?.options.strictNames && (areAll || near))
    throw new CannotKnow(`${problem}\nIt has: ${[...new Set(names)].slice(0, 20).join(', ') || 'none'}.`)
  if (near)
    console.warn(`vitest-environment-vue: ${problem}\nWith the option \`strictNames\`, this fails the test.`)
}
