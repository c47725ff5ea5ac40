import type { Modules } from './libraries'

type Runner = <T>(work: () => T) => T
const runners = new WeakMap<object, Runner>()
const ownEffects = new WeakSet<object>()

export const isOwnEffect = (effect: object): boolean => ownEffects.has(effect)

/** Runs `work` in an effect of our own, so that the app's running effect does not come to depend on what it reads. */
export function untracked<T>(vue: Modules['vue'], work: () => T): T {
  if (!runners.has(vue)) runners.set(vue, createRunner(vue))
  return runners.get(vue)!(work)
}

function createRunner(vue: Modules['vue']): Runner {
  let current: (() => unknown) | undefined
  const run = vue.effectScope(true).run(() => vue.effect(() => current?.(), { scheduler() {} }))!
  ownEffects.add(run.effect)
  return <T>(work: () => T): T => {
    if (current) return work()
    current = work
    try {
      return run() as T
    } finally {
      // A run that reads nothing drops what the last one read.
      current = undefined
      run()
    }
  }
}
