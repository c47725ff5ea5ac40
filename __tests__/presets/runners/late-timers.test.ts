import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, runners, underBothRunners } from './scenarios'

// The timer sets itself again until the next test has begun, and that one waits until it has fired.
const mounting = (late) => `${prelude}
  let fired
  test('mounts', () => void mount({ render: () => h('p', { ref: 'p' }), mounted() {
    const fire = () => (fired ? (fired(), ${late}) : setTimeout(fire, 1))
    setTimeout(fire, 1)
  } }))
  test('comes next', () => new Promise((resolve) => (fired = resolve)).then(() => wait(1)))`

describe('a timer that misses a template ref, as we have unmounted its component', () => {
  underBothRunners({
    files: { 'a.test.js': mounting('this.$refs.p.focus()') },
    output: ['a timer threw after the cleanup of its test had unmounted the component'],
  })
})

test.each(runners)('any other error of a late timer still fails the run under %s', async (runner) => {
  const { code, output } = await createProject({ 'a.test.js': mounting('JSON.parse("{")') }).run(runner)
  expect([code, output]).toEqual([1, expect.stringContaining('SyntaxError')])
})
