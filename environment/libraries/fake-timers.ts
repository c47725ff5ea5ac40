// Both runners fake timers with @sinonjs/fake-timers, which hangs its clock on each fake function.
// It has no API that lists its timers. An unknown clock is left as it is: its intervals run on, and `settle` does not move it.

export interface FakeTimer {
  id: number
  func: unknown
  delay?: number
  /** The clock's time at which it fires. */
  callAt: number
  interval?: number
  animation?: boolean
}

interface Clock {
  now: number
  timers?: Record<number, FakeTimer> | Map<number, FakeTimer>
  clearInterval(id: number): void
  tick(time: number): void
  runMicrotasks?(): void
}

export function isFakeTimer(timerFunction: object): boolean {
  return 'clock' in timerFunction || '_isMockFunction' in timerFunction
}

export function isFakeClock(): boolean {
  return isFakeTimer(Date) || isFakeTimer(Date.now)
}

/** A test may fake some timer functions only. */
export function clockOf(): Clock | undefined {
  const functions = [globalThis.setInterval, globalThis.setTimeout, globalThis.requestAnimationFrame]
  return functions.map((one) => (one as { clock?: Clock } | undefined)?.clock).find(Boolean)
}

export function fakeTimers(): FakeTimer[] {
  const timers = clockOf()?.timers ?? {}
  return Symbol.iterator in timers ? [...(timers as Map<number, FakeTimer>).values()] : Object.values(timers)
}

export const fakeTime = (): number | undefined => clockOf()?.now

/** The running fake intervals by id, each with the function that clears it. */
export function fakeIntervals(): Map<number, () => void> {
  const clock = clockOf()
  return new Map(
    fakeTimers()
      .filter((timer) => timer.interval !== undefined)
      .map(({ id }) => [id, () => clock?.clearInterval(id)]),
  )
}
