import type { Navigation } from '../../environment/libraries/navigation'
import { CannotKnow } from '../cannot-know'
import { findRuntime } from '../runtime'

export function readPageLoads(): Navigation[] {
  const pageLoads = findRuntime()?.pageLoads
  const doubt = pageLoads
    ? pageLoads.doubt()
    : "page loads are recorded only in the Vue test environment.\nUse its preset, its plugin, or 'vitest-environment-vue/setup'."
  if (doubt) throw new CannotKnow(doubt)
  return pageLoads!.loads()
}
