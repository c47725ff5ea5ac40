// The behaviour suite, set up as a user would. DOM=happy-dom runs it on `./setup` over that environment.
import { availableParallelism } from 'node:os'
import vue from '@vitejs/plugin-vue'

const { DOM } = process.env

export default {
  plugins: [vue()],
  test: {
    root: import.meta.dirname,
    include: ['{environment,matchers}/**/*.test.ts'],
    globals: true,
    maxWorkers: availableParallelism(),
    testTimeout: 30_000,
    // The default before Vitest 5, and Jest's.
    clearMocks: false,
    sequence: { shuffle: true },
    server: { deps: { inline: ['vuetify'] } },
    ...(DOM ? { environment: DOM, setupFiles: ['vitest-environment-vue/setup'] } : { environment: 'vue' }),
  },
}
