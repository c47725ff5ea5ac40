/** The ways to write a debounce. Each gives a function that calls `run` once its calls have paused for `ms`. */
export const debouncers = {
  resetting(ms, run) {
    let timer
    return () => (clearTimeout(timer), (timer = setTimeout(run, ms)))
  },
  // One timer, which sets itself again for the time that is left. lodash works like this.
  measuring(ms, run) {
    let [timer, last] = []
    function expire() {
      const left = last + ms - Date.now()
      timer = left > 0 ? setTimeout(expire, left) : void run()
    }
    return () => ((last = Date.now()), (timer ??= setTimeout(expire, ms)))
  },
  flagging(ms, run) {
    let [timer, wasCalled] = []
    function expire() {
      timer = wasCalled ? setTimeout(expire, ms) : void run()
      wasCalled = false
    }
    return () => (timer ? (wasCalled = true) : (timer = setTimeout(expire, ms)))
  },
}

/** Gives a debounced function whose promise resolves when it has run. */
export function debounced(kind, ms) {
  const waiting = []
  const call = debouncers[kind](ms, () => waiting.splice(0).forEach((resolve) => resolve()))
  return () => new Promise((resolve) => (waiting.push(resolve), call()))
}
