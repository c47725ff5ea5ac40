import { beforeAll, expect, test } from 'vitest'
import { createProject } from '../../support/project'

type Files = Record<string, string | Buffer>

/**
 * Runs Jest once on a project, and reports each `test('…')` in its files as a test here.
 * One that Jest never reached, as when its file does not compile, fails with Jest's output.
 */
export function jestCases(files: Files, args: string[] = [], env: Record<string, string> = {}) {
  const project = createProject(files)
  let result: Awaited<ReturnType<typeof project.run>>
  beforeAll(async () => {
    result = await project.run('jest', args.length > 0 ? args : ['--runInBand'], env)
  })

  const titles = Object.values(files).flatMap((text) =>
    [...String(text).matchAll(/^\s*test\('([^']+)'/gm)].map((match) => match[1]!),
  )
  test.each(titles)('%s', (title) => {
    const outcome = result.tests[title]
    expect(outcome?.status, outcome?.failure ?? result.output).toBe('passed')
  })
  return project
}

/** The files of a package in the project's own `node_modules`. */
export function installed(
  name: string,
  manifest: object,
  files: Record<string, string>,
): Record<string, string> {
  const all = { 'package.json': JSON.stringify({ name, ...manifest }), ...files }
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`node_modules/${name}/${path}`, text]))
}

export function configWith(options: string, overrides = '{}'): string {
  return `const { createJestPreset } = require('vitest-environment-vue/presets')
    module.exports = { ...createJestPreset(${options}), ...${overrides} }`
}
