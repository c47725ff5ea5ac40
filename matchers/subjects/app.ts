import type { Instance } from '../../environment/libraries/vue'
import { isRouter } from '../../environment/libraries/vue-router'
import { CannotKnow } from '../cannot-know'
import { findRuntime, type Runtime } from '../runtime'
import { findComponent, isWindow, wrongSubject } from './component'

export function runtimeFor(records: string): Runtime {
  const runtime = findRuntime()
  if (runtime) return runtime
  throw new CannotKnow(
    `${records} are recorded only in the Vue test environment.\nUse its preset, its environment, or 'vitest-environment-vue/setup'.`,
  )
}

/** For what the page does, whichever of the test's apps caused it. */
export function runtimeForPage(subject: unknown, records: string): Runtime {
  const runtime = runtimeFor(records)
  const wrapper = Object(subject)
  const isBody = 'element' in wrapper && !('vm' in wrapper) && wrapper.element === document.body
  const isPage =
    isBody || isWindow(subject) || subject === console || isRouter(subject) || findComponent(subject)
  return isPage ? runtime : wrongSubject(subject, ', a router, or `window`')
}

/** Nothing for a router or `console`, which stand for the warnings and errors of every app. */
export function componentOfSubject(subject: unknown, records: string): Instance | undefined {
  if (subject === console || isRouter(subject)) return undefined
  return (findComponent(subject) ?? wrongSubject(subject, `, a router, or \`console\` for all ${records}`))
    .instance
}
