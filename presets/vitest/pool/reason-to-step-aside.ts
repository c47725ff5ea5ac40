import type { PoolOptions, TestProject } from 'vitest/node'
import { workerCount } from './cores'

const domEnvironments = ['vue', 'jsdom', 'happy-dom', 'nuxt']

/** Flags that leave alone how Node loads modules, and what watches a process. */
const harmlessFlags =
  /^(?:-C$|--(?:no-)?(?:conditions|max[-_](?:old|semi)[-_]space|stack[-_]|expose[-_]gc|warnings|deprecation|disable-warning|trace-(?:warnings|deprecation|uncaught)|unhandled-rejections|dns-result-order|openssl-|use-\w+-ca|(?:experimental-)?webstorage|experimental-(?:import-meta-resolve|vm-modules)))/

/** Why files get a process each. With a remedy, the user can change that. */
export interface Reason {
  text: string
  remedy?: string
}

export const isDomEnvironment = (name: string): boolean => domEnvironments.includes(name)

/** A process that can be reused is slower to start. In watch mode, it will serve the next run too. */
export const isWorthReusing = (project: TestProject, fileCount: number): boolean =>
  project.vitest.config.watch || fileCount >= 2 * workerCount(project)

/** Why this file must have a process of its own, if that is known before it runs. */
export function reasonToStepAside(options: PoolOptions, fileCount: number): Reason | undefined {
  const { project, environment, execArgv, env } = options
  const { coverage, inspector, experimental } = project.vitest.config
  if (!isDomEnvironment(environment.name)) return { text: `its environment is ${environment.name}` }
  if (!isWorthReusing(project, fileCount)) return { text: 'the run has under two files for each worker' }
  if (process.versions.bun || process.versions.deno) return { text: 'the runtime is not Node' }
  if (inspector.enabled || isDebugged()) return { text: 'a debugger is in use' }
  if (env.NODE_V8_COVERAGE) return { text: 'NODE_V8_COVERAGE is set', remedy: 'Use `--coverage` instead' }
  if (coverage.enabled && coverage.provider === 'custom')
    return { text: 'coverage has a custom provider', remedy: "Use 'v8' or 'istanbul'" }
  if (coverage.enabled && Reflect.get(coverage, 'autoAttachSubprocess'))
    return { text: '`coverage.autoAttachSubprocess` is on', remedy: 'Turn it off' }
  if (project.config.experimental?.viteModuleRunner === false)
    return { text: "Node's loader runs the tests", remedy: 'Turn `experimental.viteModuleRunner` on' }
  if (experimental?.openTelemetry?.enabled) return { text: 'OpenTelemetry is on', remedy: 'Turn it off' }

  const flags = [...execArgv, ...(env.NODE_OPTIONS?.split(/\s+/) ?? [])]
  const isVitests = (index: number): boolean => Boolean(flags[index + 1]?.endsWith('suppress-warnings.cjs'))
  const flag = flags.find((it, index) => it.startsWith('-') && !harmlessFlags.test(it) && !isVitests(index))
  const remedy = process.versions.pnp ? undefined : 'Take it out of NODE_OPTIONS or `execArgv`'
  return flag ? { text: `Node runs with ${flag}`, remedy } : undefined
}

function isDebugged(): boolean {
  return process.features.inspector && process.getBuiltinModule('node:inspector').url() !== undefined
}
