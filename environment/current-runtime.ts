import type { Runtime } from './runtime'

// On the global object, so that the ES module, the CommonJS build and a reset module registry all find the same one.
const slot = Symbol.for('vitest-environment-vue.runtime')

export function findRuntime(): Runtime | undefined {
  return Reflect.get(globalThis, slot)
}

export function setRuntime(runtime: Runtime | undefined): void {
  Object.defineProperty(globalThis, slot, { value: runtime, configurable: true })
}

export function requireRuntime(caller: string): Runtime {
  const runtime = findRuntime()
  if (runtime) return runtime
  throw new Error(
    `${caller} was called outside the Vue test environment.\n` +
      "Set `preset: 'vitest-environment-vue'` in Jest, or `environment: 'vue'` in Vitest.\n" +
      "Over another DOM environment, list 'vitest-environment-vue/setup' as the first setup file. " +
      'Under Jest, call it from `setupFilesAfterEnv`, not `setupFiles`.',
  )
}
