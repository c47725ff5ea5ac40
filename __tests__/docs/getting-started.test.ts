import { expect, test } from 'vitest'
import { createProject } from '../support/project'
import { sectionOf } from './pages'

/** The blocks of a section whose first line is a comment with a path, by that path. */
function filesOf(title) {
  const blocks = sectionOf('docs/getting-started.md', title).matchAll(
    /^```\w+\n(?:\/\/|<!--) (\S+).*?\n(.*?)^```/gms,
  )
  return Object.fromEntries([...blocks].map(([, path, code]) => [path, code]))
}

// What create-vue generates, after the page's edits. The starters' check makes those edits in a real project.
const vitestConfig = `import vue from '@vitejs/plugin-vue'
  import { vueTest } from 'vitest-environment-vue/plugin'
  export default {
    plugins: [vue(), vueTest()],
    resolve: { alias: { '@': import.meta.dirname + '/src' } },
    test: { environment: 'jsdom' },
  }`

// The two sections share a component and a store. Nuxt is not installed here, so its section is not run.
test.each([
  ['create-vue', 'vitest', 'CounterButton.spec.ts'],
  ['Jest', 'jest', 'CounterButton.test.ts'],
])('the first test for %s passes', async (_, runner, file) => {
  const files = { ...filesOf('create-vue'), ...filesOf('Jest'), 'vitest.config.mjs': vitestConfig }

  const { code, output, tests } = await createProject(files).run(runner, [file])

  expect(code, output).toBe(0)
  expect(Object.keys(tests)).toEqual(['counts, and opens the about page'])
  expect(output).not.toContain('warn]')
})
