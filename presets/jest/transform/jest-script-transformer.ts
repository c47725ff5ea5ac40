// The one file that touches Jest's private `ScriptTransformer`.
//
// Jest picks the files to transform by their paths, but only a file's content says whether it is an ES
// module. Opening all of node_modules in `transformIgnorePatterns` would send every CommonJS package
// through the cache, and through any transform of the user's, whose patterns come before a preset's.
// So node_modules stays ignored, and the files there that Jest could not run are claimed here, one by one.
//
// Jest also keeps each output in memory until its own file changes, and so misses an edit to a `src` file or
// an imported type. That matters only to `--watch --runInBand`: any other run starts in a new process.
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { isDependency, transformPattern } from './file-kinds'
import { forgetAll } from './memoize'
import { mayBeEsModule } from './script/may-be-es-module'

interface ScriptTransformer {
  _cache?: { transformedFiles?: Map<string, unknown> }
  _cacheFS: Map<string, string>
  _getTransformer(filename: string): unknown
  _transformCache: Map<string, { transformer: object }>
  loadTransformers(): Promise<void>
  shouldTransform(filename: string): boolean
}

const require = createRequire(import.meta.filename)
const supported = new RegExp(transformPattern)
const claimants = new WeakSet<object>()
const patched = new Map<string, Promise<void>>()

/** From now on, `transformer` gets the ignored dependencies that need compiling, in the projects that use it. */
export async function claimDependencies(transformer: object): Promise<void> {
  claimants.add(transformer)
  for (const path of Object.keys(require.cache)) {
    // The copy that is running is loaded already; resolving the name might find another, or none under pnpm.
    if (!patched.has(path) && /[\\/]@jest[\\/]transform[\\/]build[\\/]index\.js$/.test(path)) {
      patched.set(path, patch(path))
    }
  }
  await Promise.all(patched.values())
}

async function patch(entry: string): Promise<void> {
  // The class is not exported, so its prototype comes from an idle instance.
  const sample: ScriptTransformer = await require(entry).createScriptTransformer({
    transform: [],
    transformIgnorePatterns: [],
  })
  checkShape(sample, entry)
  const prototype: ScriptTransformer = Object.getPrototypeOf(sample)
  const { shouldTransform, _getTransformer: getTransformer } = prototype

  prototype.shouldTransform = function (filename) {
    return shouldTransform.call(this, filename) || claimantOf(this, filename) !== undefined
  }
  prototype._getTransformer = function (filename) {
    const claimant = shouldTransform.call(this, filename) ? undefined : claimantOf(this, filename)
    return claimant ?? getTransformer.call(this, filename)
  }
  if (process.argv.some((argument) => /^--watch(?:All|-all)?(?:=true)?$/.test(argument)))
    forgetBetweenFiles(prototype)
}

function forgetBetweenFiles(prototype: ScriptTransformer): void {
  const { loadTransformers } = prototype
  prototype.loadTransformers = function () {
    // What has not changed is still found in the cache on disk.
    this._cache?.transformedFiles?.clear()
    forgetAll()
    return loadTransformers.call(this)
  }
}

function claimantOf(jest: ScriptTransformer, filename: string) {
  // Only what a test loads is in here. Node itself loads the environment and reporters, ES modules included.
  const source = jest._cacheFS.get(filename)
  if (source === undefined || !isDependency(filename) || !needsCompiling(filename, source)) return undefined
  return [...jest._transformCache.values()].find(({ transformer }) => claimants.has(transformer))
}

function needsCompiling(filename: string, source: string): boolean {
  if (filename.endsWith('.cjs') || filename.startsWith(dirname(import.meta.dirname))) return false
  return filename.endsWith('.js') ? mayBeEsModule(source) : supported.test(filename)
}

function checkShape(sample: ScriptTransformer, entry: string): void {
  const hasMethods = [sample.shouldTransform, sample._getTransformer, sample.loadTransformers].every(
    (it) => typeof it === 'function',
  )
  if (hasMethods && sample._cacheFS instanceof Map && sample._transformCache instanceof Map) return
  const { version } = require(join(dirname(entry), '../package.json'))
  throw new Error(
    `vitest-environment-vue cannot find ES module dependencies by itself under Jest ${version}.\n` +
      'Use createJestPreset({ compileDependencies: false }), and let them through transformIgnorePatterns.',
  )
}
