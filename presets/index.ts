export { createJestPreset } from './jest/create-jest-preset'
export type { JestPreset } from './jest/create-jest-preset'
export type { BlockHandler, JestPresetOptions, StyleHandler } from './jest/transform/options'
