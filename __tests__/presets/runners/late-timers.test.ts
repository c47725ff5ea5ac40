import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, runners, underBothRunners } from './scenarios'

const mounting = (late) => `${prelude}
  test('mounts', () => void mount({ render: () => h('p', { ref: 'p' }), mounted() { setTimeout(() => ${late}, 30) } }))
  test('comes next', () => wait(150))`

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
