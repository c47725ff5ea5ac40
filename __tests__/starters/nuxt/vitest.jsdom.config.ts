import { defineVitestConfig } from '@nuxt/test-utils/config'
import { vueTest } from 'vitest-environment-vue/plugin'

export default defineVitestConfig({
  plugins: [vueTest()],
  test: {
    environment: 'nuxt',
    hookTimeout: 120_000,
    environmentOptions: { nuxt: { domEnvironment: 'jsdom' } },
  },
})
