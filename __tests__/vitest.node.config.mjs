// Tests that need no DOM: units of the presets, and the real runners started on small projects.
export default {
  test: {
    root: import.meta.dirname,
    include: ['{presets,types,docs}/**/*.test.ts'],
    exclude: ['**/fixtures/**'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}
