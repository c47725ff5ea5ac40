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

/** Runs `work`, and lists what it reads of reactive state by itself, and not inside a watcher or a computed. */
export function readsOf<T>(vue: Modules['vue'], work: () => T): [T, { target: object; key: any }[]] {
  const reads: { target: object; key: any }[] = []
  let current: (() => T) | undefined
  // A read of a `customRef` has no target.
  const onTrack = ({ target, key }: (typeof reads)[number]): unknown => target && reads.push({ target, key })
  const run = vue.effectScope(true).run(() => vue.effect(() => current?.(), { scheduler() {}, onTrack }))!
  ownEffects.add(run.effect)
  current = work
  try {
    return [run() as T, reads]
  } finally {
    run.effect.stop()
  }
}

/** Calls `listener` once, inside the first write to anything that `read` reads. */
export function onFirstChange(vue: Modules['vue'], read: () => unknown, listener: () => void): void {
  const scheduler = (): void => (run.effect.stop(), listener())
  const run = vue.effectScope(true).run(() => vue.effect(read, { scheduler }))!
  ownEffects.add(run.effect)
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
