module.exports = {
  preset: 'vitest-environment-vue',
  testEnvironmentOptions: { vue: require('./options.cjs') },
  moduleNameMapper: { '^quasar$': 'quasar/dist/quasar.client.js' },
  roots: ['<rootDir>/tests'],
  randomize: true,
  testTimeout: 30_000,
}
