import { join } from 'node:path'
import vm from 'node:vm'
import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from '@jest/environment'
import { TestEnvironment } from 'jest-environment-jsdom'
import { resolveOptions } from '../options'
import { afterEachCall } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'
import { accelerateJest, preloadJsdom } from './accelerate/accelerate-jest'
import { hookRequire, allowRequireBetweenSteps, configuredOptionsOf, onRuntime, runInWindow } from './runtime'
import { mergeVueOptions } from '../node/merge-options'
import { ourOptionsIn } from '../node/our-options'
import { compilesEsModules } from './transform/project/needs-es-build'
import { unlockLocation } from './unlock-location'
import { afterRequireKey, onFakeClockKey, optionsKey } from './window-keys'

/** jsdom, with the export conditions that Vue's packages need, and our options handed on to the setup file. */
export default class VueEnvironment extends TestEnvironment implements JestEnvironment<unknown> {
  private readonly undos: Undo[]
  private readonly canRequireEsModules: boolean
  private lacksConfiguredOptions: boolean

  constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
    const { testEnvironmentOptions, setupFiles, snapshotSerializers } = config.projectConfig
    // Jest has put a docblock's keys in place of the config's. Only its runtime, which comes later, has both.
    const inDocblock = ourOptionsIn(docblockOptions(context))
    const isFromDocblock = inDocblock !== undefined
    const vue = isFromDocblock ? inDocblock : ourOptionsIn(testEnvironmentOptions)
    const saveCache = resolveOptions(vue).accelerate && !isFromDocblock ? [preloadJsdom(config)] : []
    const stop = unlockLocation()
    try {
      super(config, context)
    } finally {
      stop()
    }
    // Under jsdom's default, `browser`, Test Utils resolves to a build that expects a global Vue.
    if (!testEnvironmentOptions.customExportConditions) this.customExportConditions = ['node', 'node-addons']
    shareDisposeSymbols(this.global.Symbol)
    this.canRequireEsModules = canRequireEsModules(config)
    this.handOn(vue)
    const tellOfClock = (): unknown => Reflect.get(Object(this.global), onFakeClockKey)?.()
    afterEachCall(this.fakeTimersModern ?? undefined, 'useFakeTimers', tellOfClock)
    this.lacksConfiguredOptions = isFromDocblock
    const stopWaiting = onRuntime(this, (runtime) => {
      const configured = isFromDocblock ? configuredOptionsOf(runtime) : undefined
      if (configured) this.lacksConfiguredOptions = false
      const options = mergeVueOptions(ourOptionsIn(configured), vue)
      this.handOn(options)
      if (resolveOptions(options).accelerate) this.undos.unshift(accelerateJest(this, runtime, config))
      allowRequireBetweenSteps(runtime)
      hookRequire(runtime, { after: (id) => Reflect.get(Object(this.global), afterRequireKey)?.(id) })
      if (setupFiles.length + snapshotSerializers.length > 0)
        runInWindow(runtime, join(import.meta.dirname, 'build/before-setup-files.cjs'))
    })
    this.undos = [stopWaiting, ...saveCache]
  }

  override exportConditions(): string[] {
    return [...super.exportConditions(), ...(this.canRequireEsModules ? [compilesEsModules] : [])]
  }

  override async setup(): Promise<void> {
    await super.setup()
    if (!this.lacksConfiguredOptions) return
    this.global.console.warn(
      "vitest-environment-vue cannot read the config's `vue` options from this Jest runtime, so only the docblock's apply.\n" +
        'Repeat in the docblock those that this file needs.',
    )
  }

  override async teardown(): Promise<void> {
    for (const undo of this.undos.splice(0)) undo()
    await super.teardown()
  }

  private handOn(options: unknown): void {
    if (options) Object.defineProperty(this.global, optionsKey, { value: options, configurable: true })
  }
}

/** Our transform makes CommonJS of a package's ES modules, except under `--experimental-vm-modules`. */
function canRequireEsModules({ projectConfig }: JestEnvironmentConfig): boolean {
  const ours = join(import.meta.dirname, 'transform.cjs')
  return (
    !('SourceTextModule' in vm) &&
    projectConfig.transform.some(
      ([, path, options]) => path === ours && options.compileDependencies !== false,
    )
  )
}

/** Before Node 24, only Node's own context has the symbols that `using` needs. */
function shareDisposeSymbols(inWindow: object): void {
  for (const name of ['dispose', 'asyncDispose']) {
    const value: unknown = Reflect.get(Symbol, name)
    if (value && !(name in inWindow)) Object.defineProperty(inWindow, name, { value, configurable: true })
  }
}

function docblockOptions({ docblockPragmas }: EnvironmentContext): Record<string, unknown> {
  const text = docblockPragmas['jest-environment-options']
  return (typeof text === 'string' && JSON.parse(text)) || {}
}
