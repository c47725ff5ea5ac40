import type { Vitest } from 'vitest/node'
import type { Reason } from './reason-to-step-aside'

const forPeople = ['default', 'verbose', 'dot', 'tree', 'basic', 'agent', 'minimal']
const told = new WeakSet<Vitest>()

/** Says once, and only beside a reporter for people, that a run could be faster. */
export function tellOfNoReuse(vitest: Vitest, { text, remedy }: Reason): void {
  const reporters = vitest.config.reporters.map((reporter) => [reporter].flat()[0])
  if (!remedy || told.has(vitest) || !reporters.some((name) => forPeople.includes(name as string))) return
  told.add(vitest)
  vitest.logger.warn(
    `vitest-environment-vue: workers were not reused, because ${text}. ${remedy}, or silence this with vueTest({ reuseWorkers: false }).`,
  )
}

/** Vitest 5 counts a new worker for each file, and would advise giving up isolation to save starting them. */
export function dropIsolationHint({ config }: Vitest): void {
  const diagnostics = Reflect.get(config.experimental ?? {}, 'diagnostics')
  if (diagnostics?.isolate) diagnostics.isolate = false
}
