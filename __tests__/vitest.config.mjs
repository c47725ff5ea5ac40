// The behaviour suite, set up as a user would. DOM=jsdom, DOM=happy-dom or DOM=chromium runs it on `./setup` over
// that DOM. With PLUGIN=1, `vueTest()` sets it up, and one worker runs all the files.
import { availableParallelism } from 'node:os'
import vue from '@vitejs/plugin-vue'
import { vueTest } from 'vitest-environment-vue/plugin'
import { inChromium } from './support/chromium.mjs'

const { DOM, PLUGIN } = process.env
const setupFiles = PLUGIN ? [] : ['vitest-environment-vue/setup']
const targets = {
  jsdom: async () => ({ environment: DOM, setupFiles }),
  'happy-dom': async () => ({ environment: DOM, setupFiles }),
  // Each simulated file says why it makes no sense on native APIs. A browser cannot tell concurrent tests apart.
  chromium: async () => ({
    browser: await inChromium(),
    setupFiles,
    exclude: ['**/*.simulated.test.ts', '**/concurrent.test.ts'],
  }),
}

export default {
  plugins: [vue(), PLUGIN && vueTest()],
  server: { fs: { allow: ['..'] } },
  // Testing Library reads it as it loads.
  define: DOM === 'chromium' ? { 'process.env': {} } : {},
  // Most components here have a `template`, for which a bundler's Vue has no compiler.
  resolve:
    DOM === 'chromium' ? { alias: [{ find: /^vue$/, replacement: 'vue/dist/vue.esm-bundler.js' }] } : {},
  test: {
    root: import.meta.dirname,
    include: ['{environment,matchers}/**/*.test.ts', ...(DOM === 'chromium' ? ['browser/*.test.ts'] : [])],
    globals: true,
    maxWorkers: PLUGIN ? 1 : availableParallelism(),
    testTimeout: 30_000,
    // The default before Vitest 5, and Jest's.
    clearMocks: false,
    sequence: { shuffle: true },
    server: { deps: { inline: ['vuetify'] } },
    ...(DOM ? await targets[DOM]() : { environment: 'vue' }),
  },
}
