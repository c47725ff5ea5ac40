// Tests that need no DOM: units of the presets, and the real runners and compiler started on small projects.
import { availableParallelism } from 'node:os'

export default {
  test: {
    root: import.meta.dirname,
    include: ['{presets,types,docs}/**/*.test.ts'],
    globalSetup: './support/shared-caches.mjs',
    maxWorkers: availableParallelism(),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}
