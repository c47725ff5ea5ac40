import { usedInsteadOf, type Used } from '../../environment/libraries/uses'
import { findRuntime } from '../runtime'

const remedies: Record<Used, string> = {
  router: 'Call mockRouter() or injectRouter() before mounting, and install no other router in the app.',
  store: 'Call mockStore() or injectStore() before mounting, and install no other store in the app.',
  Pinia: "Call the store's use…() function after mounting, or install no other Pinia in the app.",
}

/**
 * Says so if the mounted apps have another router, store or Pinia than the one that a test asks about. That is harmless
 * where the test has used this one itself, and nothing has happened on theirs.
 */
export function whyUnused<T extends object>(
  kind: Used,
  subject: T,
  hasRecords: (one: T) => boolean,
): string | undefined {
  const scope = findRuntime()?.kernel.scope
  const others = scope ? (usedInsteadOf(scope, kind, subject) as T[]) : []
  if (others.length === 0 || (hasRecords(subject) && !others.some(hasRecords))) return undefined
  return `the mounted component never had this ${kind}, and uses another.\n${remedies[kind]} Or assert on the wrapper.`
}
