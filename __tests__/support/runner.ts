/** `jest` or `vi`, for the parts of their APIs that agree. */
export const runner = typeof jest === 'undefined' ? vi : jest

/** Runs a test twice. One that checks for a clean start and then makes a mess proves cleanup in any order. */
export function twice(name, fn) {
  test.each([1, 2])(`${name} (%i)`, () => fn())
}

/** Silences `console.warn` for this test, and gives its spy. */
export function silenceWarnings() {
  return runner.spyOn(console, 'warn').mockImplementation(() => {})
}

/** The message that an assertion fails with, without colours. */
export function failureOf(assertion) {
  try {
    assertion()
  } catch (error) {
    // oxlint-disable-next-line no-control-regex
    return error.message.replace(/\u001B\[\d+m/g, '')
  }
  throw new Error('The assertion passed.')
}

export const wait = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms))

afterEach(() => {
  // Vitest 3 restores an old spy on `setTimeout` every time. After that, ending a fake clock would delete the global.
  runner.useRealTimers()
  runner.restoreAllMocks()
})

export const inBrowser = '__vitest_browser__' in globalThis

/** For a test that cannot hold in a real browser. The reason is for the reader. */
export const outsideBrowser = (_reason) => (inBrowser ? test.skip : test)

export const inJsdom = /jsdom/.test(navigator.userAgent)

/** 0 under another DOM. */
export const jsdomVersion = Number(/jsdom\/(\d+)/.exec(navigator.userAgent)?.[1] ?? 0)

/** Vitest's own jsdom environment replaces the typed arrays with the window's, so none that Node makes is an instance. */
export const withNodesArrays = new Uint8Array() instanceof Object ? test : test.skip
