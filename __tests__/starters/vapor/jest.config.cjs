const { createJestPreset } = require('vitest-environment-vue/presets')

module.exports = { ...createJestPreset({ vapor: true }), testEnvironmentOptions: { vue: { strict: true } } }
