import { cannotTellApart, type Kernel } from './kernel'

/** The kernel of the running test file, and what each feature offers, by its name in `start.ts`. */
export type Running = { kernel: Kernel }

// On the global object, so that the ES module, the CommonJS build and a reset module registry all find the same one.
const slot = Symbol.for('vitest-environment-vue.runtime')

export function findRunning<R extends Running>(): R | undefined {
  return Reflect.get(globalThis, slot)
}

export function setRunning(running: Running | undefined): void {
  Object.defineProperty(globalThis, slot, { value: running, configurable: true })
}

/** For a feature's public functions. */
export function featureFor<Offer>(name: string, caller: string): Offer {
  const running = findRunning()
  if (running?.kernel.cannotTellTestsApart) throw new Error(`${caller}: ${cannotTellApart}`)
  if (running) return Reflect.get(running, name)
  throw new Error(
    `${caller} was called outside the Vue test environment.\n` +
      "Set `preset: 'vitest-environment-vue'` in Jest, or add the `vueTest()` plugin in Vitest 3.2 or later.\n" +
      "Over another DOM environment, list 'vitest-environment-vue/setup' as the first setup file. " +
      'Under Jest, call it from `setupFilesAfterEnv`, not `setupFiles`.',
  )
}
