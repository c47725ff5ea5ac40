import { environment } from './presets/vitest/environment-entry'

export * from './presets/api'

/** The Vitest environment: `environment: 'vue'` finds it. */
export default environment
