import { mount } from '@vue/test-utils'
import fc from 'fast-check'
import { getRouter, mockRouter, settle } from 'vitest-environment-vue'
import { defineAsyncComponent, h, nextTick, ref, Suspense, Transition, watch } from 'vue'
import { outsideBrowser, runner, wait } from '../support/runner'

const realNow = Date.now
const frame = () => new Promise((resolve) => requestAnimationFrame(resolve))

/** Mounts a component that shows "done" once `work` has ended. */
function mountWorking(work) {
  const text = ref('working')
  return mount({ mounted: () => void work().then(() => (text.value = 'done')), render: () => text.value })
}

describe.each(['real', 'fake'])('on a %s clock', (clock) => {
  beforeEach(() => void (clock === 'fake' && runner.useFakeTimers()))

  test('waits for any chain of promises, renders, timeouts, frames, navigations and lazy components', async () => {
    let pages = 0
    const router = getRouter()
    router.beforeEach(() => wait(2).then(() => true))
    const steps = {
      promise: () => Promise.resolve().then().then(),
      render: () => nextTick(),
      zero: () => wait(),
      timeout: () => wait(7),
      frame,
      navigation: () => router.push(`/page/${pages++}`),
      lazy: () =>
        new Promise((mounted) => {
          const Lazy = defineAsyncComponent(() => wait(3).then(() => ({ mounted, render: () => null })))
          mount({ render: () => h(Lazy) })
        }),
    }
    const chain = fc.array(fc.constantFrom(...Object.keys(steps)), { maxLength: 7 })
    const holds = async (chains) => {
      const wrappers = chains.map((names) =>
        mountWorking(async () => {
          for (const name of names) await steps[name]()
        }),
      )
      await settle({ timeout: 20_000 })
      expect(wrappers.map((wrapper) => wrapper.text())).toEqual(chains.map(() => 'done'))
    }
    await fc.assert(fc.asyncProperty(fc.array(chain, { minLength: 1, maxLength: 3 }), holds), {
      seed: 7,
      numRuns: 25,
    })
  })

  test('waits for a timeout only up to `timers`', async () => {
    const [short, long] = [150, 60_000].map((delay) => mountWorking(() => wait(delay)))
    if (clock === 'fake') expect((await settle(), short.text())).toBe('working')
    await settle({ timers: 150, timeout: 20_000 })
    expect([short.text(), long.text()]).toEqual(['done', 'working'])
  })

  test('waits for a debounce that sets its own callback again', async () => {
    const [query, searched] = [ref(''), []]
    let calls = 0
    const expire = () => (calls++ === 0 ? setTimeout(expire, 5) : searched.push(query.value))
    mount({ setup: () => (watch(query, () => setTimeout(expire, 20)), () => null) })
    query.value = 'pear'
    await settle()
    expect(searched).toEqual(['pear'])
  })

  test.each([
    ['an interval', () => setInterval(() => {}, 5)],
    [
      'a timeout',
      (goesOn) =>
        (function poll() {
          if (goesOn()) setTimeout(poll, 5)
        })(),
    ],
    [
      'a new callback',
      (goesOn) =>
        (function poll() {
          if (goesOn()) setTimeout(() => poll(), 0)
        })(),
    ],
    [
      'a frame',
      (goesOn) =>
        (function draw() {
          if (goesOn()) requestAnimationFrame(draw)
        })(),
    ],
    [
      'an awaited sleep',
      async (goesOn) => {
        while (goesOn()) await wait(5)
      },
    ],
  ])('returns beside an endless loop of %s', async (_, loop) => {
    let goesOn = true
    loop(() => goesOn)
    const wrapper = mountWorking(() => wait(20))
    await settle({ timeout: 20_000 }).finally(() => (goesOn = false))
    expect(wrapper.text()).toBe('done')
  })

  test('does not wait for what was cancelled', async () => {
    clearTimeout(setTimeout(() => {}, 90))
    cancelAnimationFrame(requestAnimationFrame(() => {}))
    await expect(settle({ timeout: 0 })).resolves.toBeUndefined()
  })

  test('the time in which code runs does not use up the timeout', async () => {
    const wrapper = mountWorking(async () => {
      await wait(5)
      for (const end = realNow() + 550; realNow() < end;);
      await wait(10)
      await wait(11)
    })
    await settle({ timeout: 500 })
    expect(wrapper.text()).toBe('done')
  })

  test('waits for a real Transition', async () => {
    const isShown = ref(true)
    const render = () => h(Transition, { duration: 30 }, () => isShown.value && h('p', 'Hello'))
    const wrapper = mount({ render: () => h('div', render()) }, { global: { stubs: { transition: false } } })
    isShown.value = false
    await nextTick()
    expect(wrapper.text()).toBe('Hello')
    await settle()
    expect(wrapper.text()).toBe('')
  })

  test('waits for Suspense, and for a lazy component beyond `timers`', async () => {
    const Slow = { setup: () => wait(10).then(() => () => 'Slow, ') }
    const Lazy = defineAsyncComponent(() => import('./views/users/Index.vue'))
    const wrapper = mount({ render: () => h('div', [h(Suspense, () => h(Slow)), h(Lazy)]) })
    await settle({ timeout: 20_000 })
    expect(wrapper.text()).toContain('Slow,')
    expect(wrapper.findComponent((await import('./views/users/Index.vue')).default).exists()).toBe(true)
  })

  test('lists what is still pending, with its line', async () => {
    const never = () => new Promise(() => {})
    mockRouter({
      routes: [
        { path: '/', component: {} },
        { path: '/slow', component: never },
      ],
    }).push('/slow')
    mount({ render: () => h(Suspense, () => h({ name: 'Stuck', setup: never })) })
    mount({ name: 'Page', render: () => h(defineAsyncComponent({ loader: never, delay: 5000 })) })

    const { message } = await settle({ timeout: 20 }).catch((error) => error)

    expect(message.replace(/:\d+$/gm, '').split('\n').slice(0, 5)).toEqual([
      'settle: still pending after 20 ms:',
      '  navigation  /slow  settle.test.ts',
      '  async setup  Stuck  settle.test.ts',
      '  lazy component  in Page  settle.test.ts',
      'Not waited for, as they are longer than 100 ms:',
    ])
    expect(message).toContain('5000 ms')
  })
})

test('waits for one FileReader after another', async () => {
  const read = () =>
    new Promise((onload) => Object.assign(new FileReader(), { onload }).readAsText(new Blob(['a'])))
  const wrapper = mountWorking(() => read().then(read).then(read).then(read))
  await settle()
  expect(wrapper.text()).toBe('done')
})

test('waits for an import', async () => {
  const wrapper = mountWorking(() => import('./views/reports'))
  await settle({ timeout: 20_000 })
  expect(wrapper.text()).toBe('done')
})

test('moves a fake clock no further than the last short timeout', async () => {
  runner.useFakeTimers({ now: 0 })
  mountWorking(() => wait(30).then(() => wait(50)))
  setTimeout(() => {}, 101)
  await settle()
  expect(Date.now()).toBe(80)
})

describe("another test's work", () => {
  const own = outsideBrowser('it cannot tell whose callback is running')
  // Otherwise that work could set a timer on a later test's fake clock.
  afterAll(() => wait(250))
  own.each([1, 2])('is not waited for (%i)', async () => {
    await expect(settle({ timeout: 0 })).resolves.toBeUndefined()
    void wait(1)
      .then(() => wait(90))
      .then(() => wait(90))
  })
})

describe('beside frames that an earlier test keeps asking for', () => {
  let goesOn = true
  const draw = () => goesOn && requestAnimationFrame(draw)
  afterAll(() => void (goesOn = false))

  test.each([1, 2])('waits for what its own frame begins (%i)', async () => {
    draw()
    const wrapper = mountWorking(
      () => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 40))),
    )
    await settle({ timeout: 20_000 })
    expect(wrapper.text()).toBe('done')
  })
})

test('a spy on a timer sees no call of ours', async () => {
  const spy = runner.spyOn(globalThis, 'setTimeout')
  const wrapper = mountWorking(() => wait(9))
  await settle()
  expect(wrapper.text()).toBe('done')
  expect(spy.mock.calls.map(([, delay]) => delay).filter((delay) => delay < 100)).toEqual([9])
})

test('refuses a wrong option', () => {
  expect(() => settle(500)).toThrow('settle: the options must be an object, but got 500.')
  expect(() => settle({ timer: 5 })).toThrow('Did you mean "timers"?')
})
