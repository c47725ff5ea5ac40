import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, runners, withOptions } from './scenarios'

// The timer sets itself again until the next test has begun, and that one waits until it has fired.
const mounting = (late, after = '') => `${prelude}
  let fired
  test('mounts', () => {
    const wrapper = mount({ render: () => h('p', { ref: 'p' }), mounted() {
      const fire = () => (fired ? (fired(), ${late}) : setTimeout(fire, 1))
      setTimeout(fire, 1)
    } })
    ${after}
  })
  test('comes next', () => new Promise((resolve) => (fired = resolve)).then(() => wait(1)))`

const note = "had unmounted that test's components"

describe.each(runners)('under %s, a timer that throws after its test', (runner) => {
  const run = (text) => createProject({ 'a.test.js': text }).run(runner)

  test('fails the run, and says that we unmounted its component', async () => {
    const { code, output } = await run(mounting('this.$refs.p.focus()'))
    expect([code, output]).toEqual([1, expect.stringMatching(/TypeError: Cannot read properties of null/)])
    for (const text of [note, 'cleanup: { apps: false }']) expect(output).toContain(text)
  })

  test('fails the run without that note if the test unmounted it', async () => {
    const caught = "expect(() => expect(wrapper).toHaveEmitted('a')).toThrow(); wrapper.unmount()"
    const { code, output } = await run(mounting('JSON.parse("{")', caught))
    expect([code, output]).toEqual([1, expect.stringContaining('SyntaxError')])
    expect(output).not.toContain(note)
  })

  test('finds its template ref where apps stay mounted', async () => {
    const { code, output } = await run(
      withOptions({ cleanup: { apps: false } }) + mounting('this.$refs.p.focus()'),
    )
    expect(code, output).toBe(0)
  })
})

test('under Vitest, a function that fails after its test says that we unmounted its component', async () => {
  const text = `${prelude}
    let resume
    test('mounts', () => void mount({ render: () => h('p', { ref: 'p' }), mounted() { (async () => { await new Promise((resolve) => (resume = resolve)); this.$refs.p.focus() })() } }))
    test('comes next', () => (resume(), wait(1)))`
  const { code, output } = await createProject({ 'a.test.js': text }).run('vitest')
  expect([code, output]).toEqual([1, expect.stringContaining(`An asynchronous function threw this`)])
})
