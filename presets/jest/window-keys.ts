// The environment runs outside a test file's window, and our setup files inside it. They meet at these globals.

/** Holds the options. Over another environment, Jest's `globals` sets it. */
export const optionsKey = 'vitest-environment-vue'

/** Holds a function that the environment calls with the id of each `require`, once that has returned. */
export const afterRequireKey = Symbol.for('vitest-environment-vue.afterRequire')

/** Holds a function that the environment calls once Jest has installed a fake clock. */
export const onFakeClockKey = Symbol.for('vitest-environment-vue.onFakeClock')

/** Holds the `fetch` that was there before the project's `setupFiles` ran. */
export const firstFetchKey = Symbol.for('vitest-environment-vue.firstFetch')
