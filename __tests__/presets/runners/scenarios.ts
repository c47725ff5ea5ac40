import { beforeAll, describe, expect, test } from 'vitest'
import { isFull } from '../../support/full'
import { createProject } from '../../support/project'

export const runners = ['jest', 'vitest']

/** What most fixture files start with, on one line, so that line numbers are those of the text that follows. */
export const prelude =
  "import { mount } from '@vue/test-utils'; import { createApp, h, onUnmounted } from 'vue'; " +
  "import { flushNavigation, getRouter, getStore, mockRouter, mockStore } from 'vitest-environment-vue'; " +
  "const runner = typeof jest === 'undefined' ? vi : jest; " +
  'const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms)); ' +
  "const expectClean = () => expect([document.body.innerHTML, localStorage.length, location.pathname]).toEqual(['<div id=\"app\"></div>', 0, '/']);"

export const withOptions = (vue) => `/** @jest-environment-options ${JSON.stringify({ vue })}\n*/ `

// The full matrix gives each file a process of its own, as `environment: 'vue'` does.
export const inOneWorker = {
  'vitest.config.mjs': `import vue from '@vitejs/plugin-vue'
    import { vueTest } from 'vitest-environment-vue/plugin'
    export default { plugins: [vue(), vueTest()], test: { globals: true } }`,
}

/**
 * Runs the test files of some scenarios once under each runner. Every test in them must pass, except those that `failures` names:
 * each of those must fail, with all the given texts. `RUNNER` is spelt `jest` or `vi`, which hoisting needs.
 */
export function underBothRunners(...scenarios) {
  const [files, failures] = ['files', 'failures'].map((key) =>
    Object.assign({}, ...scenarios.map((it) => it[key])),
  )
  const output = scenarios.flatMap((it) => it.output ?? [])
  describe.each(runners)('under %s', (runner) => {
    let result
    beforeAll(async () => {
      const spelt = Object.entries(files).map(([path, text]) => [
        path,
        text.replaceAll('RUNNER', runner === 'jest' ? 'jest' : 'vi'),
      ])
      result = await createProject({ ...(isFull ? {} : inOneWorker), ...Object.fromEntries(spelt) }).run(
        runner,
        runner === 'jest' ? ['-i'] : ['--maxWorkers=1'],
      )
    })

    for (const [title, texts] of Object.entries(failures)) {
      test(`fails: ${title}`, () => {
        expect(result.tests[title]?.status, result.output).toBe('failed')
        for (const text of [texts].flat()) expect(result.tests[title].failure).toMatch(text)
      })
    }

    for (const title of titlesIn(files).filter((title) => !(title in failures))) {
      test(`passes: ${title}`, () => {
        expect(result.tests[title] ?? result.output).toEqual({ status: 'passed', failure: '' })
      })
    }

    test('the run reports that, and no stray error', () => {
      expect(result.code, result.output).toBe(Object.keys(failures).length > 0 ? 1 : 0)
      expect(result.output).not.toMatch(
        /Unhandled (Errors|Rejection)|Failed Suites|failed to run|torn down|Cannot log after/,
      )
      for (const text of output) expect(result.output).toMatch(text)
    })
  })
}

function titlesIn(files) {
  return Object.values(files).flatMap((text) =>
    [...text.matchAll(/\btest(?:\.concurrent)?\('(.+?)',/g)].map(([, title]) => title),
  )
}
