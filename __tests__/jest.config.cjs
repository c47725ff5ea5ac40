// The behaviour suite, set up as a user would.
module.exports = {
  preset: 'vitest-environment-vue',
  roots: ['environment', 'matchers'],
  testMatch: ['**/*.test.ts'],
  randomize: true,
  testTimeout: 30_000,
}
