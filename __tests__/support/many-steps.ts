// Finite work that comes back to one line more often than a loop may.
import { ref, watch } from 'vue'

// Importing `wait` from ./runner would end, after each test, the fake clock that the random programs share.
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

export const STEPS = 14

/** Calls `step` from a different place each time. */
// prettier-ignore
export async function manySteps(step) {
  await step(); await step(); await step(); await step(); await step(); await step(); await step()
  await step(); await step(); await step(); await step(); await step(); await step(); await step()
}

/** What a watcher may do after each step. */
export const reactions = {
  'nested timeouts': (ms) => new Promise((resolve) => setTimeout(() => setTimeout(resolve, 3), ms)),
  'two sleeps': async (ms) => {
    await sleep(ms)
    await sleep(3)
  },
  'a short loop': async (ms) => {
    for (let round = 0; round < 4; round++) await sleep(ms)
  },
}

/** Starts steps of `ms` each, and a watcher that reacts to each. `done` gets the steps whose reaction is over. */
export function reactToSteps(ms, react) {
  const [count, done] = [ref(0), []]
  const stop = watch(count, (step) => react().then(() => done.push(step)))
  void manySteps(async () => (await Promise.resolve(), await sleep(ms), count.value++))
  return { done, stop }
}
