// Random programs, each of which knows when it is over. msw's Node server does not load in a browser.
// PROGRAMS=2000 runs more of them, and SEED=2 others.
import { createServer } from 'node:http'
import timers from 'node:timers'
import fc from 'fast-check'
import { delay, http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { settle } from 'vitest-environment-vue'
import { fakeClockBesideMsw } from '../../support/fake-clock'
import { createShared, LONGEST, steps } from './steps'

const runner = typeof jest === 'undefined' ? vi : jest
const { PROGRAMS = 12, SEED = 1 } = process.env

// Debounces come more often, as it takes several at once to mistake one for a poll.
const debounces = Array(3).fill(['debounce', 'shared debounce']).flat()
const chainOf = (names, maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(9)), { minLength: 1, maxLength, size: 'max' })
// Cleanup unmounts a lazy component, so one that is left over would never end.
const lasting = Object.keys(steps).filter((name) => name !== 'lazy component')
const programs = fc.sample(
  fc.record({
    longest: fc.constantFrom(100, LONGEST),
    chains: fc.array(chainOf([...Object.keys(steps), ...debounces], 5), { minLength: 1, maxLength: 3 }),
    leaves: fc.array(chainOf([...lasting, 'shared debounce', 'shared debounce', 'shared queue'], 2), {
      maxLength: 2,
    }),
  }),
  { seed: Number(SEED), numRuns: Number(PROGRAMS) },
)

const realTimeout = timers.setTimeout
const headers = { 'access-control-allow-origin': '*' }
const msOf = (url) => Number(url.split('=')[1])
const server = createServer(({ url }, response) =>
  realTimeout(() => response.writeHead(200, headers).end('a'), msOf(url)),
)
const mocks = setupServer(
  http.get(
    '*/mocked',
    async ({ request }) => (await delay(msOf(request.url)), HttpResponse.text('a', { headers })),
  ),
)
const context = {}
beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  context.base = `http://127.0.0.1:${server.address().port}`
  // happy-dom 20.0 fails on its own CORS preflight as soon as msw has a handler.
  if ('happyDOM' in window) window.happyDOM.settings.fetch.disableSameOriginPolicy = true
  mocks.listen({ onUnhandledRequest: 'bypass' })
})
afterAll(() => (mocks.close(), server.closeAllConnections(), new Promise((resolve) => server.close(resolve))))

/** Gives the list that the chain's effects go to. */
function start(chain) {
  const effects = []
  void (async () => {
    for (const [name, n] of chain) effects.push(name, ...((await steps[name][0](n, context))?.flat?.() ?? []))
  })()
  return effects
}

const settleAll = (longest) => settle({ timers: longest, timeout: 25_000 })

describe.each(['real', 'fake'])('on a %s clock', (clock) => {
  beforeAll(() => {
    context.shared = createShared()
    if (clock === 'fake') fakeClockBesideMsw()
  })
  afterAll(() => settleAll(LONGEST).finally(() => runner.useRealTimers()))

  test.each(programs.map((program, index) => [index, program]))(
    'program %i is over after settle',
    async (_, { longest, chains, leaves }) => {
      const effects = chains.map(start)
      await settleAll(longest)
      const seen = effects.map((list) => [...list])
      // For whichever test comes next.
      leaves.forEach(start)

      expect(seen).toEqual(
        chains.map((chain) => chain.flatMap(([name]) => [name, ...(steps[name][1] ?? [])])),
      )
    },
  )
})
