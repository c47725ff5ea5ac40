import { mount } from '@vue/test-utils'
import { mockRouter, settle } from 'vitest-environment-vue'
import { nextTick } from 'vue'
import { debounced, debouncers } from '../support/debounce'
import { manySteps, reactions, reactToSteps, STEPS } from '../support/many-steps'
import { runner, wait } from '../support/runner'

const patient = { timeout: 20_000 }

/** Starts `work`, and gives whether it was over when `settle` returned. */
async function isOverAfter(options, work) {
  let isOver = false
  void work().then(() => (isOver = true))
  await settle({ ...patient, ...options })
  return isOver
}

/** Starts a loop that would never end, and gives how many rounds `settle` followed. */
async function roundsOf(options, loop) {
  let [rounds, goesOn] = [0, true]
  loop(() => goesOn && ++rounds)
  await settle({ ...patient, ...options }).finally(() => (goesOn = false))
  return rounds - 1
}

const sleeping = (ms) => async (goesOn) => {
  while (goesOn()) await wait(ms)
}
const polling = (goesOn) =>
  (function poll() {
    if (goesOn()) setTimeout(poll, 20)
  })()

/** A poll whose first timeout is set by another function than the rest. */
function startPoll(goesOn, ms, firstMs = ms) {
  const next = () => goesOn() && setTimeout(next, ms)
  setTimeout(next, firstMs)
}

/** What a poll may begin in each round. */
const sideWork = {
  'a timeout': () => setTimeout(() => {}, 3),
  'a chain of timeouts': () => setTimeout(() => setTimeout(() => {}, 3), 3),
  'a debounce': () => twice(debounced('flagging', 3)),
}

const twice = (call) => (call(), call())

describe.each(['real', 'fake'])('on a %s clock, finite work ends:', (clock) => {
  beforeEach(() => void (clock === 'fake' && runner.useFakeTimers()))

  test('a backoff of more than a second', async () => {
    const retry = async () => {
      for (const ms of [150, 300, 600]) await wait(ms)
    }
    expect(await isOverAfter({ timers: 600 }, retry)).toBe(true)
  })

  test('many different delays from one line', async () => {
    const retry = async () => {
      for (let ms = 1; ms < 20; ms++) await wait(ms)
    }
    expect(await isOverAfter({}, retry)).toBe(true)
  })

  describe.each(Object.entries(reactions))('many steps, each of which sets off %s', (_, react) => {
    // From 8 ms on, what a step sets off is still under way when the next steps end.
    test.each([1, 3, 8, 30])('of %i ms', async (ms) => {
      const { done, stop } = reactToSteps(8, () => react(ms))
      await settle(patient).finally(stop)
      expect(done).toHaveLength(STEPS)
    })

    test('beside an endless loop', async () => {
      const { done, stop } = reactToSteps(8, () => react(30))
      await roundsOf({}, sleeping(2)).finally(stop)
      expect(done).toHaveLength(STEPS)
    })
  })

  test('many steps, each of which waits for the same timer of a library', async () => {
    const pause = debounced('resetting', 3)
    expect(await isOverAfter({}, () => manySteps(async () => (await wait(2), await pause())))).toBe(true)
  })

  test.each(Object.keys(debouncers))('a %s debounce that many steps keep putting off', async (kind) => {
    const save = debounced(kind, 12)
    let saved = 0
    const step = async () => (await wait(8), void save().then(() => saved++))
    void manySteps(step).then(() => manySteps(async () => (await step(), await nextTick())))
    await settle(patient)
    expect(saved).toBe(2 * STEPS)
  })

  test('a debounce that a short loop keeps putting off', async () => {
    const save = debounced('flagging', 12)
    const type = async () => {
      for (let key = 0; key < 8; key++) await wait(8).then(() => void save())
      await save()
    }
    expect(await isOverAfter({}, type)).toBe(true)
  })

  test('many navigations, each through a guard that sleeps', async () => {
    const router = mockRouter()
    let page = 0
    router.beforeEach(() => wait(3).then(() => true))
    expect(await isOverAfter({}, () => manySteps(() => router.push(`/${++page}`)))).toBe(true)
  })

  test('a debounce that an interval keeps putting off', async () => {
    const type = () =>
      new Promise((resolve) => {
        let [keys, timer] = [0]
        const press = () => (clearTimeout(timer), (timer = setTimeout(resolve, 60)))
        const typing = setInterval(() => (++keys < 20 ? press() : clearInterval(typing)), 3)
        press()
      })
    expect(await isOverAfter({}, type)).toBe(true)
  })

  test('one debounce after another, all made by one function', async () => {
    const save = async () => {
      for (const ms of [5, 5, 8]) await twice(debounced('flagging', ms))
    }
    expect(await isOverAfter({}, save)).toBe(true)
  })

  test('a debounce that the end of another puts off', async () => {
    const [search, save] = [debounced('flagging', 30), debounced('flagging', 40)]
    const type = () => (twice(save), twice(search).then(save))
    expect(await isOverAfter({}, type)).toBe(true)
  })

  test('a guard that sleeps for longer than `timers`', async () => {
    const router = mockRouter()
    router.beforeEach(() => wait(150).then(() => true))
    expect(await isOverAfter({}, () => router.push('/slow'))).toBe(true)
  })

  test('a long loop, with `rounds`', async () => {
    const count = async () => {
      for (let round = 0; round < 30; round++) await wait(2)
    }
    expect(await isOverAfter({ rounds: 30 }, count)).toBe(true)
  })

  test('a timeout beside an endless loop of no delay', async () => {
    let hasFired = false
    setTimeout(() => (hasFired = true), 40)
    await roundsOf({}, sleeping(0))
    expect(hasFired).toBe(true)
  })
})

describe('on a fake clock, settle follows', () => {
  // These tests count rounds, and a poll gets more of them while an earlier test's work goes on.
  beforeEach(() => settle({ ...patient, rounds: 100 }))
  beforeEach(() => void runner.useFakeTimers())

  test.each([
    ['a loop for ten rounds', {}, sleeping(5), 10],
    ['a slow loop for one second', { timers: 250 }, sleeping(250), 4],
    ['a loop for `rounds`', { timers: 250, rounds: 25 }, sleeping(250), 25],
    ['a poll for one round', {}, polling, 1],
    ['a poll for `rounds`', { rounds: 4 }, polling, 4],
  ])('%s', async (_, options, loop, rounds) => {
    expect(await roundsOf(options, loop)).toBe(rounds)
  })

  test('a loop that sets off a timer in each round for no longer than that takes', async () => {
    const busy = (goesOn) => sleeping(5)(() => goesOn() && sideWork['a chain of timeouts']())
    expect(await roundsOf({}, busy)).toBeLessThan(13)
  })

  test('a loop with a changing delay for a while', async () => {
    const jittering = async (goesOn) => {
      for (let ms = 1; goesOn(); ms = (ms * 7) % 97) await wait(ms)
    }
    const rounds = await roundsOf({}, jittering)
    expect([rounds > 10, rounds < 50]).toEqual([true, true])
  })

  test('a poll whose first timeout has another delay for two rounds', async () => {
    expect(await roundsOf({}, (goesOn) => (goesOn(), startPoll(goesOn, 20, 0)))).toBe(2)
  })

  test('two polls, neither of which keeps the other going', async () => {
    const both = (goesOn) => (goesOn(), startPoll(goesOn, 20), startPoll(goesOn, 21))
    expect(await roundsOf({}, both)).toBe(4)
  })

  describe.each(Object.entries(sideWork))('a poll that begins %s in each round', (_, begin) => {
    const busy = (goesOn) => () => goesOn() && (begin(), true)

    test.each([20, 0])('for two rounds, from a first timeout of %i ms', async (firstMs) => {
      expect(await roundsOf({}, (goesOn) => (goesOn(), startPoll(busy(goesOn), 20, firstMs)))).toBe(2)
    })

    test('and another beside it, for two rounds each', async () => {
      const both = (goesOn) => (goesOn(), startPoll(busy(goesOn), 20), startPoll(busy(goesOn), 21))
      expect(await roundsOf({}, both)).toBe(4)
    })
  })

  test('a throttle that begins work, for as long as other work calls it', async () => {
    const sent = []
    let [timer, latest] = []
    function flush() {
      const value = latest
      latest = undefined
      timer = value && (setTimeout(() => sent.push(value), 3), setTimeout(flush, 20))
    }
    const send = (value) => ((latest = value), (timer ??= setTimeout(flush, 20)))
    send(1)
    for (const value of [2, 3, 4, 5]) setTimeout(send, value * 20 - 10, value)
    await settle(patient)
    expect(sent).toEqual([1, 2, 3, 4, 5])
  })

  test('a debounce that the work of a poll puts off', async () => {
    const saved = runner.fn()
    const save = debouncers.flagging(10, saved)
    const type = () => [1, 8, 16, 24, 32].map((ms) => setTimeout(save, ms))
    startPoll(runner.fn().mockImplementationOnce(type).mockReturnValueOnce(true), 100)
    await settle(patient)
    expect(saved).toHaveBeenCalledTimes(1)
  })

  test('a debounce to its end, if the time that it has left is the same twice', async () => {
    const saved = runner.fn()
    const save = debouncers.measuring(40, saved)
    save()
    setTimeout(save, 30)
    setTimeout(save, 60)
    await settle(patient)
    expect(saved).toHaveBeenCalledTimes(1)
  })

  test('a poll for one more round with each call', async () => {
    const goesOn = runner.fn(() => true)
    polling(goesOn)
    await settle()
    await settle()
    expect(goesOn).toHaveBeenCalledTimes(3)
  })

  test('each round of an interval that it passes, with a render after each', async () => {
    const seen = []
    mount({
      data: () => ({ count: 0 }),
      render() {
        seen.push(this.count)
      },
      mounted() {
        setTimeout(() => {}, 60)
        setInterval(() => this.count++, 20)
      },
    })
    await settle()
    expect(seen).toEqual([0, 1, 2, 3])
  })
})

describe.each(['real', 'fake'])('on a %s clock, settle leaves', (clock) => {
  beforeEach(() => void (clock === 'fake' && runner.useFakeTimers()))

  test.each(Object.entries(reactions))('a loop whose every round sets off %s', async (_, react) => {
    const busy = (goesOn) => sleeping(5)(() => goesOn() && react(12))
    expect(await roundsOf({}, busy)).toBeLessThan(100)
  })

  test.each(Object.entries(reactions))('an interval whose every round sets off %s', async (_, react) => {
    const busy = (goesOn) => {
      const interval = setInterval(() => (goesOn() ? react(12) : clearInterval(interval)), 5)
      goesOn()
      react(12)
    }
    expect(await roundsOf({}, busy)).toBeLessThan(200)
  })
})

test('settle does not reject for a loop whose rounds have several timeouts and outlast `timeout`', async () => {
  const phases = async (goesOn) => {
    while (goesOn()) {
      await wait(60)
      await wait(50)
      await wait(40)
    }
  }
  expect(await roundsOf({ timeout: 1000 }, phases)).toBeGreaterThan(2)
})

test('`rounds` follows a loop that an earlier call left', async () => {
  const saved = []
  async function save(count) {
    await wait(5)
    for (let item = 0; item < count; item++) await wait(2).then(() => saved.push(item))
  }
  await isOverAfter({}, () => save(40))
  await settle({ ...patient, rounds: 40 })
  expect(saved).toHaveLength(40)
})
