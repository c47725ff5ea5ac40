import type { App } from 'vue'
import { isRouter } from '../../environment/libraries/vue-router'
import { CannotKnow } from '../cannot-know'
import { findRuntime, type Runtime } from '../runtime'
import { findComponent, wrongSubject } from './component'

export function runtimeFor(records: string): Runtime {
  const runtime = findRuntime()
  if (runtime) return runtime
  throw new CannotKnow(
    `${records} are recorded only in the Vue test environment.\nUse its preset, its environment, or 'vitest-environment-vue/setup'.`,
  )
}

/** The app whose warnings or errors a subject stands for. A router and `console` stand for those of every app. */
export function appOfSubject(subject: unknown, records: string): App | undefined {
  if (subject === console || isRouter(subject)) return undefined
  const component =
    findComponent(subject) ?? wrongSubject(subject, `, a router, or \`console\` for all ${records}`)
  return component.instance.appContext.app
}
