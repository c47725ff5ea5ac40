import { isAbsolute, join, posix, sep } from 'node:path'
import { checkOptions } from './transform/check-options'
import {
  assetExtensions,
  declarationPattern,
  endsWithOneOf,
  esModuleExtensions,
  scriptExtensions,
  styleExtensions,
  transformPattern,
} from './transform/file-kinds'
import type { JestPresetOptions, TransformOptions } from './transform/options'

/**
 * The part of a Jest configuration that the preset sets.
 *
 * @example
 * const preset: JestPreset = createJestPreset()
 */
export interface JestPreset {
  testEnvironment: string
  setupFilesAfterEnv: string[]
  resolver: string
  dependencyExtractor: string
  transform: Record<string, [string, Record<string, unknown>]>
  transformIgnorePatterns: string[]
  coveragePathIgnorePatterns: string[]
  moduleFileExtensions: string[]
  extensionsToTreatAsEsm: string[]
  moduleNameMapper: Record<string, string>
}

/**
 * The Jest preset, with options for its transform.
 *
 * @example
 * // jest.config.js
 * const { createJestPreset } = require('vitest-environment-vue/presets')
 *
 * module.exports = createJestPreset({ customElements: [/^ion-/] })
 */
export function createJestPreset(options: JestPresetOptions = {}): JestPreset {
  checkOptions(options)
  const { alias = {}, customElements, ...plain } = options
  const transformOptions = {
    ...plain,
    customElements: customElements?.map((tag) =>
      typeof tag === 'string' ? tag : { source: tag.source, flags: tag.flags.replace(/[gy]/g, '') },
    ),
  } satisfies TransformOptions
  const dist = import.meta.dirname

  return {
    testEnvironment: join(dist, 'jest/environment.cjs'),
    setupFilesAfterEnv: [join(dist, 'jest/build/setup.cjs')],
    resolver: join(dist, 'jest/resolver.cjs'),
    dependencyExtractor: join(dist, 'jest/dependency-extractor.cjs'),
    transform: { [transformPattern]: [join(dist, 'jest/transform.cjs'), transformOptions] },
    transformIgnorePatterns: ['/node_modules/', '\\.pnp\\.[^\\/]+$', inside(dist)],
    coveragePathIgnorePatterns: [
      '/node_modules/',
      inside(dist),
      endsWithOneOf([...styleExtensions, ...assetExtensions]),
      declarationPattern,
    ],
    moduleFileExtensions: [...scriptExtensions, 'json', 'vue', 'node'],
    extensionsToTreatAsEsm: [...esModuleExtensions],
    moduleNameMapper: Object.fromEntries(Object.entries(alias).map(toMapping)),
  }
}

/** A linked copy of this package is outside `node_modules`, so it is named by its own path. */
function inside(directory: string): string {
  return `^${escapeRegExp(directory.replaceAll(sep, '/'))}/`
}

function toMapping([prefix, target]: [string, string]): [string, string] {
  const path = target.startsWith('.') && !isAbsolute(target) ? `<rootDir>/${posix.normalize(target)}` : target
  return [`^${escapeRegExp(prefix.replace(/\/$/, ''))}(/.*)?$`, `${path.replace(/\/$/, '')}$1`]
}

function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
}
