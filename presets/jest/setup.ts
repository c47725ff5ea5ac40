import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, extname, join, normalize } from 'node:path'
import vm from 'node:vm'
import type { Host, RunnerSpy } from '../../environment/kernel/host'
import { replace } from '../../environment/kernel/intercept'
import { findRuntime, type Runtime } from '../../matchers/runtime'
import { findPackage } from '../node/find-package'
import { nodeAccess } from '../node/node-access'
import { nodeHost } from '../node/node-host'
import { startRuntime, type Expect } from '../start-runtime'
import { circusState } from './circus'
import { explainAssetTags } from './explain-asset-tags'
import { followCircus, isJest, type Hooks } from './follow-circus'
import { afterRequireKey, firstFetchKey, onFakeClockKey, optionsKey } from './window-keys'

interface Globals extends Hooks {
  expect: Expect & { getState(): { testPath: string } }
  jest: { fn(): RunnerSpy; requireActual(path: string): unknown }
}

function loadGlobals(): Globals {
  try {
    // Jest serves this module itself, so it need not be installed, and it works with `injectGlobals: false`.
    return require('@jest/globals')
  } catch (cause) {
    throw new Error(
      "'vitest-environment-vue/setup' was loaded where Jest's hooks do not exist.\n" +
        'List it under `setupFilesAfterEnv` in Jest, or under `setupFiles` in Vitest.',
      { cause },
    )
  }
}

/** Under `--experimental-vm-modules` such a file gets the ES module build of a library, which `require` does not give. */
function mayBeNativeModule(file: string): boolean {
  if (!('SourceTextModule' in vm) || /\.c[jt]s$/.test(file)) return false
  if (/\.m[jt]s$/.test(file)) return true
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    try {
      return (
        JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).type === 'module' ||
        extname(file) !== '.js'
      )
    } catch {
      // No manifest here; the one above decides.
    }
  }
  return false
}

function setUp(): Runtime | undefined {
  const { expect, jest, ...hooks } = loadGlobals()
  const testFile = expect.getState().testPath
  const requireFromTest = createRequire(testFile)
  const host: Host = {
    ...nodeHost(testFile),
    isRunner: isJest,
    hasUsersFetch:
      'fetch' in globalThis &&
      ![nodeAccess.global.fetch, Reflect.get(globalThis, firstFetchKey)].includes(fetch) &&
      /jsdom/.test(globalThis.navigator?.userAgent),
    isLoading(file) {
      const module = requireFromTest.cache[normalize(file)]
      return module?.loaded === undefined ? undefined : !module.loaded
    },
    createSpy: () => jest.fn(),
    load: (name) => jest.requireActual(requireFromTest.resolve(name)),
    afterRequire: (listener) => replace(globalThis, afterRequireKey, listener),
    onFakeClock: (listener) => replace(globalThis, onFakeClockKey, listener),
    peek: (name) => requireFromTest.cache[requireFromTest.resolve(name)]?.exports,
    loadAsUser: (name) => (host.preload ? undefined : requireFromTest(name)),
    preload: mayBeNativeModule(testFile) ? (name) => import(name) : undefined,
  }
  const state = circusState(() => findPackage('jest', testFile)?.version)
  const runtime = startRuntime(expect, host, Reflect.get(globalThis, optionsKey))
  if (!runtime) return undefined
  runtime.kernel.file.defer(explainAssetTags())
  runtime.kernel.beginFile()
  followCircus(runtime, state, hooks)
  return runtime
}

const started = findRuntime() ? undefined : setUp()

// Jest 30 awaits this before it loads the test file, whose `describe` bodies may mount.
module.exports = () => started?.kernel.host.preload && started.libraries.prepare(true)
