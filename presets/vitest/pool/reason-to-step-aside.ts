import type { PoolOptions } from 'vitest/node'
import { workerCount } from './cores'

const domEnvironments = ['vue', 'jsdom', 'happy-dom', 'nuxt']

/** Flags that leave alone how Node loads modules, and what watches a process. */
const harmlessFlags =
  /^(?:-C$|--(?:no-)?(?:conditions|max[-_](?:old|semi)[-_]space|stack[-_]|expose[-_]gc|warnings|deprecation|disable-warning|trace-(?:warnings|deprecation|uncaught)|unhandled-rejections|dns-result-order|openssl-|use-\w+-ca|(?:experimental-)?webstorage|experimental-(?:import-meta-resolve|vm-modules)))/

/** Why this file must have a process of its own, if that is known before it runs. */
export function reasonToStepAside(options: PoolOptions, fileCount: number): string | undefined {
  const { project, environment, execArgv, env } = options
  const { coverage, inspector, experimental } = project.vitest.config
  if (!domEnvironments.includes(environment.name)) return `its environment is ${environment.name}`
  // A process that can be reused is slower to start.
  if (fileCount < 2 * workerCount(project)) return 'the run has under two files for each worker'
  if (process.versions.bun || process.versions.deno) return 'the runtime is not Node'
  if (inspector.enabled || isDebugged()) return 'a debugger is in use'
  if (env.NODE_V8_COVERAGE || (coverage.enabled && coverage.provider !== 'istanbul')) {
    return 'V8 counts coverage by process'
  }
  if (project.config.experimental?.viteModuleRunner === false) return "Node's loader runs the tests"
  if (experimental?.openTelemetry?.enabled) return 'OpenTelemetry is on'

  const flags = [...execArgv, ...(env.NODE_OPTIONS?.split(/\s+/) ?? [])]
  const isVitests = (index: number): boolean => Boolean(flags[index + 1]?.endsWith('suppress-warnings.cjs'))
  const flag = flags.find((it, index) => it.startsWith('-') && !harmlessFlags.test(it) && !isVitests(index))
  return flag && `Node runs with ${flag}`
}

function isDebugged(): boolean {
  return process.features.inspector && process.getBuiltinModule('node:inspector').url() !== undefined
}
