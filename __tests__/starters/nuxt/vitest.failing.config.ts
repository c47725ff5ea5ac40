import { defineVitestConfig } from '@nuxt/test-utils/config'
import { vueTest } from 'vitest-environment-vue/plugin'

export default defineVitestConfig({
  plugins: [vueTest({ strict: true })],
  test: { environment: 'nuxt', hookTimeout: 120_000, include: ['test/nuxt/*.failing.ts'] },
})
