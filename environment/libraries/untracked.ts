import type { ReactiveEffectOptions, ReactiveEffectRunner } from 'vue'
import type { Modules } from './libraries'

type Runner = <T>(work: () => T) => T
const runners = new WeakMap<object, Runner>()
const ownEffects = new WeakSet<object>()

export const isOwnEffect = (effect: object): boolean => ownEffects.has(effect)

/** It belongs to no component, and does not run again by itself. */
function createEffect(
  vue: Modules['vue'],
  work: () => unknown,
  options?: ReactiveEffectOptions,
): ReactiveEffectRunner {
  const run = vue.effectScope(true).run(() => vue.effect(work, { scheduler() {}, ...options }))!
  ownEffects.add(run.effect)
  return run
}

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
  const run = createEffect(vue, () => current?.(), { onTrack })
  current = work
  try {
    return [run() as T, reads]
  } finally {
    run.effect.stop()
  }
}

/** Calls `listener` once, inside the first write to anything that `read` reads. */
export function onFirstChange(vue: Modules['vue'], read: () => unknown, listener: () => void): void {
  const run = createEffect(vue, read, { scheduler: (): void => (run.effect.stop(), listener()) })
}

function createRunner(vue: Modules['vue']): Runner {
  let current: (() => unknown) | undefined
  const run = createEffect(vue, () => current?.())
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
