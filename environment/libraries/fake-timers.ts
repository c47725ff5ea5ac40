// Both runners fake timers with @sinonjs/fake-timers, which hangs its clock on each fake function.
// It has no API that lists its timers. An unknown clock is left as it is: its intervals run on, and `settle` does not move it.
import type { AnyFunction } from '../kernel/intercept'

export interface FakeTimer {
  id: number
  func: AnyFunction
  delay?: number
  /** The clock's time at which it fires. */
  callAt: number
  interval?: number
  animation?: boolean
}

export interface Clock {
  now: number
  timers?: Record<number, FakeTimer> | Map<number, FakeTimer>
  attachedInterval?: unknown
  tickMode?: { mode: string }
  clearInterval(id: number): void
  /** Fires the first timer. */
  next(): void
  tick(time: number): void
  runMicrotasks?(): void
}

/** Each fake function calls the clock's method of the same name. */
export const timerSetters = [
  'setTimeout',
  'setInterval',
  'setImmediate',
  'requestAnimationFrame',
  'requestIdleCallback',
]

export function isFakeTimer(timerFunction: object): boolean {
  return 'clock' in timerFunction || '_isMockFunction' in timerFunction
}

export function isFakeClock(): boolean {
  return isFakeTimer(Date) || isFakeTimer(Date.now)
}

/** A test may fake some timer functions only. */
export function clockOf(): Clock | undefined {
  for (const name of timerSetters) {
    const clock = Reflect.get(globalThis, name)?.clock
    if (clock) return clock
  }
  return undefined
}

export const timersOf = ({ timers = {} }: Clock): FakeTimer[] =>
  Symbol.iterator in timers ? [...(timers as Map<number, FakeTimer>).values()] : Object.values(timers)

export const timerOf = ({ timers = {} }: Clock, id: number): FakeTimer | undefined =>
  Symbol.iterator in timers ? (timers as Map<number, FakeTimer>).get(id) : timers[id]

export const movesByItself = ({ tickMode, attachedInterval }: Clock): boolean =>
  tickMode ? tickMode.mode !== 'manual' : Boolean(attachedInterval)

export const fakeTime = (): number | undefined => clockOf()?.now
