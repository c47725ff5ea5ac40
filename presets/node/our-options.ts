import { nearestName } from '../../environment/kernel/nearest-name'
import { optionNames } from '../../environment/options'
import { mergeVueOptions } from './merge-options'

/** A key that is one or two slips away from an option counts too, so that it is refused and not dropped. */
function isOurs(key: string): boolean {
  return nearestName(key, optionNames, key.length < 8 ? 1 : 2) !== undefined
}

/**
 * Our part of the options that a config or a file's comment gives to an environment: what is under `vue`, over what was
 * written beside it. The other keys are the DOM's or the runner's.
 */
export function ourOptionsIn({ vue, ...rest }: Record<string, unknown> = {}): unknown {
  const beside = Object.entries(rest).filter(([key]) => isOurs(key))
  return beside.length > 0 ? mergeVueOptions(Object.fromEntries(beside), vue) : vue
}
