import { expect, test } from 'vitest'
import { createVitest } from 'vitest/node'
import { fullTest, inFull } from '../../support/full'
import { config, createPluginProject, passing } from './plugin-project'

const tests = { 'a.test.js': passing('a'), 'b.test.js': passing('b') }
const linesOf = ({ output }) => output.split('\n').filter((line) => line.includes('were not reused'))
const run = (settings, args = []) =>
  createPluginProject({ ...tests, 'vitest.config.mjs': config(settings) }).run(args)

test.each([
  [['--pool=threads'], "because `pool` is set to 'threads'. Remove that setting, or silence this with"],
  ...inFull([['--execArgv=--require=node:os'], 'because Node runs with --require=node:os. Take it out of']),
])('with %j, one line says why and what to do', async (args, words) => {
  expect(linesOf(await run({}, args))).toEqual([expect.stringContaining(words)])
})

test.each([
  ['workers are reused', {}, []],
  ...inFull(
    ['reuse is turned off', { options: '{ reuseWorkers: false }' }, ['--pool=forks']],
    ['one file runs', {}, ['--pool=forks', 'a.test']],
    ['the tests need no DOM', {}, ['--pool=forks', '--environment=node']],
  ),
])('nothing is said when %s', async (_, settings, args) => {
  const result = await run(settings, args)
  expect([result.code, linesOf(result)]).toEqual([0, []])
  if (args.length === 0) expect(result.output).not.toContain('isolate: false')
})

fullTest('nothing is said where only a machine reads the output', async () => {
  const { root } = createPluginProject({ ...tests, 'vitest.config.mjs': config() })
  const outputFile = `${root}/report.xml`
  const vitest = await createVitest('test', {
    root,
    watch: false,
    pool: 'threads',
    reporters: ['junit'],
    outputFile,
  })
  const warnings = []
  vitest.logger.warn = (text) => warnings.push(text)
  const { testModules } = await vitest.start().finally(() => vitest.close())

  expect([testModules.length, warnings]).toEqual([2, []])
})
