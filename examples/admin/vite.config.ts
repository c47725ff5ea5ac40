import vue from '@vitejs/plugin-vue'
import { vueTest } from 'vitest-environment-vue/plugin'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [vue(), vueTest({ strict: true })],
  test: {
    globals: true,
    setupFiles: ['tests/setup.ts'],
    testTimeout: 30_000,
    hookTimeout: 30_000,
    sequence: { shuffle: true },
    // The page has the API's origin. With another origin, jsdom would demand CORS headers from msw 3.
    environmentOptions: { jsdom: { url: 'http://admin.test/' } },
  },
})
