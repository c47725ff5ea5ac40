// What tests import, under every host. A browser gets this in place of the root entry, which also holds Node's part.
import { clearEvents } from '../matchers/subjects/events'

export * from '../environment/start'
export type * from '../environment/features/pinia/stores'
export type { VueEnvironmentOptions } from './options'
export type { Spied } from '../environment/kernel/spy-types'
export type { ExpectedLocation, RequestDetails, VueMatchers } from '../matchers/types'

/**
 * Forgets what a component has emitted, or only the events of one name. `wrapper.emitted()` forgets it too.
 *
 * @example
 * clearEmitted(wrapper, 'change')
 */
export function clearEmitted(wrapper: object, ...name: [name?: string]): void {
  clearEvents(wrapper, name)
}
