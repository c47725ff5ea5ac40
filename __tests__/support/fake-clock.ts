/** Starts a fake clock while msw listens. Version 3 of msw fails under Jest if `process.nextTick` is faked. */
export function fakeClockBesideMsw() {
  if (typeof jest === 'undefined') vi.useFakeTimers()
  else jest.useFakeTimers({ doNotFake: '__MSW_INTERCEPTORS_REGISTRY' in globalThis ? ['nextTick'] : [] })
}
