// Vitest resolves an option that was left out and one that was set to its default alike. Version 5 notes which were
// given, though rightly only for the config that owns the Vite server. Before it, a private field holds the command line.
import type { TestProjectConfiguration } from 'vitest/config'
import type { VitestPluginContext } from 'vitest/node'

const defaults = { environment: 'node', pool: 'forks' }
const NOTE = 'vueTestGiven'

type Given = Partial<Record<keyof typeof defaults, unknown>> | undefined

/** Whether the user set this option, in the project's config or on the command line. */
export function isChosen(option: keyof typeof defaults, { project, vitest }: VitestPluginContext): boolean {
  if (project.config[option] !== defaults[option]) return true
  const { test = {} } = project.vite.config
  const byOwner: Given[] =
    'providedOptions' in test
      ? [test.providedOptions as Given]
      : [test, Reflect.get(vitest, '_cliOptions') ?? Reflect.get(vitest, '_options')]
  return [Reflect.get(project.config, NOTE) as Given, ...byOwner].some((given) => given?.[option])
}

/** Has an inline project carry its own choices into its resolved config. */
export function noteChoices(entry: TestProjectConfiguration): TestProjectConfiguration {
  if (typeof entry === 'string') return entry
  if (typeof entry === 'function') return async (env) => noteChoices(await entry(env)) as never
  if (entry instanceof Promise) return entry.then((it) => noteChoices(it) as never)
  const { environment, pool } = entry.test ?? {}
  const note = { [NOTE]: { environment, pool } }
  return { ...entry, test: { ...entry.test, ...note } }
}
