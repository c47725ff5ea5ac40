import { getTestingConfig } from '@quasar/app-vite/testing'
import { vueTest } from 'vitest-environment-vue/plugin'
import { defineConfig, mergeConfig } from 'vitest/config'

export default defineConfig(async () =>
  mergeConfig(await getTestingConfig(), {
    plugins: [vueTest()],
    test: { setupFiles: ['test/install-quasar.ts'] },
  }),
)
