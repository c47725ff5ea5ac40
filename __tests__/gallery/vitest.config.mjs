import vue from '@vitejs/plugin-vue'
import { playwright } from '@vitest/browser-playwright'
import { vueTest } from 'vitest-environment-vue/plugin'
import options from './options.cjs'

const launchOptions = { executablePath: process.env.CHROMIUM, args: ['--no-sandbox'] }
const browser = {
  enabled: true,
  headless: true,
  screenshotFailures: false,
  viewport: { width: 1024, height: 768 },
  instances: [{ browser: 'chromium' }],
  provider: playwright({ launchOptions }),
}

export default ({ mode }) => ({
  plugins: [vue(), vueTest(options)],
  // The tests have their templates in strings. In Node, Quasar would load its build for servers.
  resolve: {
    alias: [
      mode === 'chromium'
        ? { find: /^vue$/, replacement: 'vue/dist/vue.esm-bundler.js' }
        : { find: /^quasar$/, replacement: 'quasar/dist/quasar.client.js' },
    ],
  },
  test: {
    globals: true,
    include: ['tests/*.test.js'],
    sequence: { shuffle: true },
    testTimeout: 30_000,
    ...(mode === 'chromium' && { browser }),
  },
})
