import { settle } from 'vitest-environment-vue'

describe('a loop of frames that an ended test left', { shuffle: false }, () => {
  let isStopped = false
  afterAll(() => void (isStopped = true))

  test('begins', () => {
    const draw = () => isStopped || requestAnimationFrame(draw)
    expect(draw()).toBeGreaterThan(0)
  })

  test('is not the next test’s own work, for which settle would reject', async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
    const never = setTimeout(() => {}, 50_000)

    const failure = await settle({ timers: 50_000, rounds: 1000, timeout: 100 }).catch(String)
    clearTimeout(never)

    expect(failure).toContain('50000 ms')
    expect(failure).not.toContain('requestAnimationFrame')
  })
})
