import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from '@jest/environment'
import { TestEnvironment } from 'jest-environment-jsdom'
import environment from '../../environment/start'
import { accelerateJest, preloadJsdom } from '../node/accelerate/jest'
import { unlockLocation } from './unlock-location'
import { optionsGlobal } from './options-global'

/** jsdom, with the export conditions that Vue's packages need, and our options handed on to the setup file. */
export default class VueEnvironment extends TestEnvironment implements JestEnvironment<unknown> {
  private readonly endAccelerations: (() => void)[]

  constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
    const { vue, customExportConditions } = config.projectConfig.testEnvironmentOptions
    const { accelerate } = environment.resolveOptions(vue)
    const saveCache = accelerate ? [preloadJsdom(config)] : []
    const stop = unlockLocation()
    try {
      super(config, context)
    } finally {
      stop()
    }
    // Under jsdom's default, `browser`, Test Utils resolves to a build that expects a global Vue.
    if (!customExportConditions) this.customExportConditions = ['node', 'node-addons']
    if (vue) Object.defineProperty(this.global, optionsGlobal, { value: vue, configurable: true })
    this.endAccelerations = accelerate ? [accelerateJest(this, config), ...saveCache] : []
  }

  override async teardown(): Promise<void> {
    for (const end of this.endAccelerations.splice(0)) end()
    await super.teardown()
  }
}
