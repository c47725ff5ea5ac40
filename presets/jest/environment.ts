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
import { wantsVapor } from '../node/vapor-build'
import { compilesEsModules } from './transform/project/needs-es-build'
import { unlockLocation } from './unlock-location'
import { afterRequireKey, onFakeClockKey, optionsKey } from './window-keys'

/** jsdom, with the export conditions that Vue's packages need, and our options handed on to the setup file. */
export default class VueEnvironment extends TestEnvironment implements JestEnvironment<unknown> {
  private readonly undos: Undo[]
  private readonly canRequireEsModules: boolean
  private readonly hasVapor: boolean
  private lacksConfiguredOptions: boolean

  constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
    const { testEnvironmentOptions, setupFiles, snapshotSerializers } = config.projectConfig
    // Jest has put a docblock's keys in place of the config's. Only its runtime, which comes later, has both.
    const inDocblock = ourOptionsIn(docblockOptions(context))
    const isFromDocblock = inDocblock !== undefined
    const vue = isFromDocblock ? inDocblock : ourOptionsIn(testEnvironmentOptions)
    const ofPreset = transformOptionsIn(config)?.vapor ? { vapor: true } : undefined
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
    const known = mergeVueOptions(ofPreset, vue)
    this.hasVapor = Boolean(resolveOptions(known).vapor)
    this.handOn(known)
    const tellOfClock = (): unknown => Reflect.get(Object(this.global), onFakeClockKey)?.()
    afterEachCall(this.fakeTimersModern ?? undefined, 'useFakeTimers', tellOfClock)
    this.lacksConfiguredOptions = isFromDocblock
    const stopWaiting = onRuntime(this, (runtime) => {
      const configured = isFromDocblock ? configuredOptionsOf(runtime) : undefined
      if (configured) this.lacksConfiguredOptions = false
      const options = mergeVueOptions(ofPreset, mergeVueOptions(ourOptionsIn(configured), vue))
      if (resolveOptions(options).vapor && (!this.hasVapor || !this.canRequireEsModules))
        throw cannotLoadVapor(this.hasVapor)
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
    return [
      ...super.exportConditions(),
      ...(this.canRequireEsModules ? [compilesEsModules] : []),
      ...(this.hasVapor ? [wantsVapor] : []),
    ]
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
function canRequireEsModules(config: JestEnvironmentConfig): boolean {
  const options = transformOptionsIn(config)
  return !('SourceTextModule' in vm) && options !== undefined && options.compileDependencies !== false
}

/** Nothing if the project does not use our transform. */
function transformOptionsIn({ projectConfig }: JestEnvironmentConfig): Record<string, unknown> | undefined {
  const ours = join(import.meta.dirname, 'transform.cjs')
  return projectConfig.transform.find(([, path]) => path === ours)?.[2]
}

const cannotLoadVapor = (wasKnownInTime: boolean): Error =>
  new Error(
    wasKnownInTime
      ? "The option `vapor` needs the preset's transform to compile Vue's ES modules.\nLeave out `--experimental-vm-modules` and `compileDependencies: false`."
      : "Jest chooses how modules resolve before it adds the config's options to this file's comment.\nSet the option on the preset: createJestPreset({ vapor: true }).",
  )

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
