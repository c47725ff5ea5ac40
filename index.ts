import { environment } from './presets/vitest/environment-entry'

export * from './presets/api'
// One by name, since the check of the package's types follows no `export *`, and would see a default alone.
export { mockRouter } from './presets/api'

/** The Vitest environment: `environment: 'vue'` finds it. */
export default environment
