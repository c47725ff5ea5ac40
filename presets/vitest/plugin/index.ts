import type { Plugin } from 'vitest/config'
import type { VitestPluginContext } from 'vitest/node'
import { aBoolean, isRecord, validate, type Rule } from '../../../environment/kernel/validate'
import { optionNames } from '../../../environment/options'
import { trimSlots } from '../../node/accelerate/slot-cache'
import { ourOptionsIn } from '../../node/our-options'
import { resolveOptions, type VueEnvironmentOptions } from '../../options'
import { compiledFolderOf } from '../compiled-folder'
import { locateSetupFile, shippedSetupFile } from '../locate-setup-file'
import { reuseWorkersIn } from '../pool/reuse-workers'
import { cacheLastStep } from './cache-last-step'
import { explainVapor } from './explain-vapor'
import { isChosen, noteChoices } from './is-chosen'
import { keepNuxtOptions } from './keep-nuxt-options'
import { librariesToInline } from './libraries-to-inline'
import { restartOnEnvEdit } from './restart-on-env-edit'

/**
 * What `vueTest` takes: the environment's options, and one of its own.
 *
 * @example
 * const options: VueTestOptions = { failOnWarn: true, reuseWorkers: false }
 */
export interface VueTestOptions extends VueEnvironmentOptions {
  /** Keep a worker's process from file to file, each with fresh modules, window and globals. Default: `true`. */
  reuseWorkers?: boolean
}

const packageName = 'vitest-environment-vue'

/**
 * Sets Vitest up for testing Vue components. It does nothing in `vite dev` or `vite build`.
 *
 * @example
 * export default defineConfig({ plugins: [vue(), vueTest({ teleportTargets: ['modals'] })] })
 */
export function vueTest(options: VueTestOptions = {}): Plugin {
  // Only the names here, so that a misspelt one is matched against all of them.
  const known = optionNames.map((key): [string, Rule] => [key, ['', () => true]])
  validate(packageName, options, { ...Object.fromEntries(known), reuseWorkers: aBoolean })
  const { reuseWorkers = true, ...vue } = options
  resolveOptions(vue)
  const nuxtOptions = keepNuxtOptions()

  // Not in `config`: the command line is not merged in by then, and projects that share a server do not see its result.
  async function configureVitest(context: VitestPluginContext): Promise<void> {
    const { project } = context
    const { config } = project
    const given = ourOptionsIn(config.environmentOptions) ?? {}
    const merged = isRecord(given) ? { ...vue, ...given } : given
    config.environmentOptions = { ...config.environmentOptions, vue: merged }

    const setupFile = locateSetupFile(config.root)
    const others = config.setupFiles.filter((file) => file !== setupFile && file !== shippedSetupFile)
    config.setupFiles = [setupFile, ...others]
    // The original is outside the project where no copy could be written, and Vite must then be told to load it.
    if (setupFile === shippedSetupFile) project.vite.config.server.fs.allow.push(setupFile)

    nuxtOptions.note(config.environmentOptions)
    restartOnEnvEdit(project)
    if (config.browser.enabled) return project.provide(packageName as never, merged as never)
    if (!isChosen('environment', context)) config.environment = 'vue'
    const folder = compiledFolderOf(project)
    if (folder) {
      cacheLastStep(project, folder)
      project.vitest.onClose(() => trimSlots(folder))
    }
    if (reuseWorkers) await reuseWorkersIn(project, isChosen('pool', context))
  }

  return {
    name: packageName,
    apply: ({ plugins }) => includesVitest(plugins),
    config(config) {
      if (Array.isArray(config.test?.projects)) config.test.projects = config.test.projects.map(noteChoices)
      return {
        // In a browser, a library that Vite did not find before the run would reload the page.
        optimizeDeps: { entries: [shippedSetupFile] },
        // Vitest inlines what Vite would bundle for a server.
        ssr: config.ssr?.noExternal === true ? {} : { noExternal: librariesToInline(config) },
      }
    },
    ...nuxtOptions.hooks,
    transform: vue.vapor ? undefined : { order: 'post', handler: explainVapor },
    configureVitest: configureVitest as (context: VitestPluginContext) => void,
  }
}

function includesVitest(plugin: unknown): boolean {
  if (Array.isArray(plugin)) return plugin.some(includesVitest)
  return isRecord(plugin) && String(plugin.name).startsWith('vitest:')
}
