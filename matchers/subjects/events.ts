import { isSameEvent, type Call } from '../../environment/libraries/call'
import { behindShim } from '../../environment/libraries/test-utils'
import { declaredEventsOf } from '../../environment/libraries/vue'
import { CannotKnow } from '../cannot-know'
import type { Names } from '../check-name'
import { findRuntime } from '../runtime'
import { findComponent, wrongSubject, type Component } from './component'

export function readEvents(subject: unknown): Names & { calls: Call[] } {
  const component = findComponent(subject) ?? wrongSubject(subject)
  const declared = declaredEventsOf(behindShim(component.instance))
  const calls = findRuntime()?.apps.eventsOf(component.instance) ?? readWithoutEnvironment(component)
  return { calls, names: declared ?? [], areAll: declared !== undefined }
}

/** Test Utils keeps events by name, and counts DOM events that merely reached the root element among them. */
function readWithoutEnvironment({ instance, emitted }: Component): Call[] {
  const remedy = "Use the Vue test environment, or 'vitest-environment-vue/setup'."
  if (!emitted)
    throw new CannotKnow(
      `a component instance keeps no record of its events.\nPass its wrapper. Or: ${remedy}`,
    )
  const declared = declaredEventsOf(instance) ?? []
  return Object.entries(emitted()).flatMap(([name, calls]) =>
    calls.map((args): Call => {
      const mayBeNative =
        args[0] instanceof Event &&
        args[0].type === name &&
        !declared.some((known) => isSameEvent(known, name))
      return {
        kind: 'emit',
        name,
        args,
        unordered: true,
        doubt: mayBeNative
          ? `"${name}" may be a DOM event that only bubbled.\nDeclare it in \`emits\`. Or: ${remedy}`
          : undefined,
      }
    }),
  )
}

/** Forgets a component's events, or those of one name, here and in `wrapper.emitted()`. */
export function clearEvents(subject: unknown, names: [name?: string]): void {
  try {
    const [name] = names
    if (names.length > 0 && typeof name !== 'string')
      throw new CannotKnow(`the event's name must be a string, but got ${String(name)}.`)
    const { instance, emitted } = findComponent(subject) ?? wrongSubject(subject)
    findRuntime()?.apps.clearEvents(instance, name)
    const theirs = emitted?.() ?? {}
    for (const key of Object.keys(theirs))
      if (name === undefined || isSameEvent(key, name)) delete theirs[key]
  } catch (error) {
    throw error instanceof CannotKnow ? new Error(`clearEmitted: ${error.message}`) : error
  }
}
