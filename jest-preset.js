const { createJestPreset } = require('./dist/presets.cjs')

module.exports = createJestPreset()
