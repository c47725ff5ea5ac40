// Vitest resolves an option that was left out and one that was set to its default alike. Version 5 notes which were
// given. Before it, only a private field holds the command line.
import type { VitestPluginContext } from 'vitest/node'

const defaults = { environment: 'node', pool: 'forks' }
type Given = Partial<Record<keyof typeof defaults, unknown>> | undefined

/** Whether the user set this option, in the project's config or on the command line. */
export function isChosen(option: keyof typeof defaults, { project, vitest }: VitestPluginContext): boolean {
  if (project.config[option] !== defaults[option]) return true
  const noted: Given = Reflect.get(project.config, 'providedOptions')
  if (noted) return Boolean(noted[option])
  const commandLine: Given = Reflect.get(vitest, '_cliOptions') ?? Reflect.get(vitest, '_options')
  return (project.vite.config.test?.[option] ?? commandLine?.[option]) !== undefined
}
