// What the random programs are made of. A step resolves to its effects, in an order that no clock may change.
import { mount } from '@vue/test-utils'
import { defineAsyncComponent, h, nextTick, ref, Suspense, watch } from 'vue'
import { debounced, debouncers } from '../../support/debounce'
import { manySteps, reactions, STEPS } from '../../support/many-steps'

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const frame = () => new Promise((resolve) => requestAnimationFrame(resolve))

/** Keeps the thread busy, as a slow render does. On a fake clock, that takes no time. */
function block(ms) {
  if ('clock' in setTimeout) return
  for (const end = Date.now() + ms; Date.now() < end;);
}

/** What a module keeps from one test to the next. */
export function createShared() {
  let queue = Promise.resolve()
  return {
    debounces: Object.keys(debouncers).map((kind) => debounced(kind, 12)),
    enqueue: (ms) => (queue = queue.then(() => sleep(ms))),
  }
}

async function withLimit(url) {
  const controller = new AbortController()
  const limit = setTimeout(() => controller.abort(), LONGEST)
  const status = await fetch(url, { signal: controller.signal }).then(
    async (response) => (await response.text(), response.status),
    (error) => error.name,
  )
  clearTimeout(limit)
  return [status]
}

/** The longest timeout of any step: a request's time limit, which it never reaches. */
export const LONGEST = 20_000

/** By name, a step and the effects that it must have. `n` is a small number. */
export const steps = {
  timeout: [(n) => sleep(n)],
  frame: [frame],
  promises: [
    async (n) => {
      for (let turn = 0; turn < n * 5; turn++) await (turn % 3 ? null : nextTick())
    },
  ],
  debounce: [
    async (n) => {
      const call = debounced(Object.keys(debouncers)[n % 3], 6)
      call()
      block(n)
      await (n % 2 ? null : sleep(6))
      await call()
    },
  ],
  'shared debounce': [(n, { shared }) => shared.debounces[n % 3]()],
  'shared queue': [(n, { shared }) => shared.enqueue(n)],
  retry: [
    async (n) => {
      for (let attempt = 0; attempt < 3; attempt++) await sleep((n + 1) * 2 ** attempt)
    },
  ],
  'many steps with a watcher': [
    async (n) => {
      const [count, begun] = [ref(0), []]
      const react = Object.values(reactions)[n % 3]
      const stop = watch(count, () => begun.push(react(n)))
      await manySteps(async () => (await sleep(2), count.value++))
      await nextTick(stop)
      return [(await Promise.all(begun)).length]
    },
    [STEPS],
  ],
  'request to msw': [(n, { base }) => withLimit(`${base}/mocked?ms=${n}`), [200]],
  'request to a server': [(n, { base }) => withLimit(`${base}/real?ms=${n}`), [200]],
  xhr: [
    (n, { base }) =>
      new Promise((resolve) => {
        const xhr = new XMLHttpRequest()
        xhr.open('GET', `${base}/mocked?ms=${n}`)
        xhr.onloadend = () => resolve([xhr.status])
        xhr.send()
      }),
    [200],
  ],
  'lazy component': [
    (n) =>
      new Promise((resolve) => {
        const Loaded = { mounted: () => resolve(), render: () => null }
        const Lazy = n % 2 ? defineAsyncComponent(() => sleep(n).then(() => Loaded)) : undefined
        const Slow = { setup: () => sleep(n).then(() => () => h(Loaded)) }
        mount({ render: () => (Lazy ? h(Lazy) : h(Suspense, () => h(Slow))) })
      }),
  ],
  'two timeouts that are due together': [
    (n) =>
      new Promise((resolve) => {
        const [effects, count] = [[], ref(0)]
        const stop = watch(count, () => effects.push('watcher'))
        setTimeout(() => (effects.push('first'), count.value++), n)
        setTimeout(() => (stop(), resolve([...effects, 'second'])), n)
      }),
    ['first', 'watcher', 'second'],
  ],
}
