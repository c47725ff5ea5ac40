// Both runners fake timers with @sinonjs/fake-timers, which hangs its clock on each fake function.
// It has no API that lists intervals. With an unknown clock, fake intervals are left running.

interface FakeTimer {
  id: number
  interval?: number
}

interface Clock {
  now: number
  timers?: Record<number, FakeTimer> | Map<number, FakeTimer>
  clearInterval(id: number): void
}

export function isFakeTimer(timerFunction: object): boolean {
  return 'clock' in timerFunction || '_isMockFunction' in timerFunction
}

export function isFakeClock(): boolean {
  return isFakeTimer(Date) || isFakeTimer(Date.now)
}

const clockOf = (): Clock | undefined => (globalThis.setInterval as { clock?: Clock } | undefined)?.clock

export const fakeTime = (): number | undefined => clockOf()?.now

/** The running fake intervals by id, each with the function that clears it. */
export function fakeIntervals(): Map<number, () => void> {
  const clock = clockOf()
  const timers = clock?.timers ?? {}
  const all: FakeTimer[] =
    Symbol.iterator in timers ? [...(timers as Map<number, FakeTimer>).values()] : Object.values(timers)
  return new Map(
    all.filter((timer) => timer.interval !== undefined).map(({ id }) => [id, () => clock?.clearInterval(id)]),
  )
}
