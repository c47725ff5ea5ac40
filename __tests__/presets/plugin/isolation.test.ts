import assert from 'node:assert'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { fullTest, inFull } from '../../support/full'
import { config, createPluginProject, note } from './plugin-project'
import { irreversible, reversible, spoilable, type Spoiler } from './spoilers'

const seed = Number(process.env.SEED ?? 13)
const numRuns = Number(process.env.RUNS ?? 1)

/** Each file looks at everything, spoils some of it, and looks again. */
function createSuite(spoilers: Record<string, Spoiler>, plan: string[][], environment: string) {
  const probes = Object.entries(spoilers).map(([name, [, probe]]) => `${JSON.stringify(name)}: ${probe}`)
  const file = (names: string[], index: number) => `
    const { setTimeout: wait } = require('timers/promises'), pause = () => wait(40), realEnv = process.env
    const look = async () => (await pause(), { keys: Reflect.ownKeys(globalThis).map(String).sort(), ${probes.join(',\n')} })
    test('file ${index}', async () => {
      const before = await look()
      ${names.map((name) => `;${spoilers[name]![0]}`).join('\n')}
      const seen = { before, after: await look() }
      ${note('{ pid: process.pid, seen }')}
    }, 60_000)`
  return createPluginProject({
    ...spoilable,
    ...Object.fromEntries(plan.map((names, index) => [`${10 + index}.test.js`, file(names, index)])),
    'vitest.config.mjs': config({ test: `environment: '${environment}', env: { GIVEN: 'yes' }` }),
  })
}

/** Every spoiler comes in one file or two, in a random order, and the last file only looks. */
const plans = fc
  .shuffledSubarray(Object.keys(reversible), { minLength: Object.keys(reversible).length })
  .chain((names) => fc.tuple(...names.map((name) => fc.tuple(fc.constant(name), fc.nat(2), fc.nat(2)))))
  .map((places) =>
    [0, 1, 2, 3].map((file) => places.filter((place) => place.includes(file)).map(([name]) => name)),
  )

test.each(['vue', ...inFull('jsdom', 'happy-dom')])(
  'in the %s environment, files that share a process see what they would under forks',
  async (environment) => {
    const property = fc.asyncProperty(plans, async (plan) => {
      const project = createSuite(reversible, plan, environment)

      const forks = await project.run([], { POOL: 'forks' })
      const reused = await project.run([], { NODE_DEBUG: 'vue-test' })

      expect(forks.passed, forks.output).toHaveLength(plan.length)
      expect(reused.code, reused.output).toBe(0)
      assert.deepStrictEqual(
        reused.notes.map(({ seen }) => seen),
        forks.notes.map(({ seen }) => seen),
      )
      expect(new Set(reused.notes.map(({ pid }) => pid)).size, reused.output).toBe(1)
    })
    await fc.assert(property, {
      seed: seed + environment.length,
      numRuns,
      endOnFailure: true,
      includeErrorInReport: true,
    })
  },
  numRuns * 180_000,
)

fullTest('a process that cannot be put back is retired, and the next file has a clean one', async () => {
  // A file that spoils nothing comes before each, or the pool would give up on this suite.
  const plan = [...Object.keys(irreversible).flatMap((name) => [[], [name]]), []]

  const project = createSuite(irreversible, plan, 'happy-dom')
  const { code, output, notes } = await project.run([], { NODE_DEBUG: 'vue-test' })

  expect(code, output).toBe(0)
  for (const [index, { pid, seen }] of notes.entries()) {
    const name = plan[index]![0]
    expect(seen.before).toEqual(notes[0].seen.before)
    if (!name) continue
    expect(seen.after[name], name).not.toEqual(seen.before[name])
    expect(pid, name + output).toBe(notes[index - 1].pid)
    expect(pid, name).not.toBe(notes[index + 1].pid)
  }
})

fullTest(
  'a property that a file has fixed can be neither redefined nor deleted, as under forks',
  async () => {
    const fix = `Object.defineProperty(window, 'fixed', { value: 1 })`
    const { code, output, tests } = await createPluginProject({
      'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
      'a.test.js': `${fix}; test('redefines', () => { vi.stubGlobal('fixed', 2) })`,
      'b.test.js': `${fix}; test('deletes', () => { delete window.fixed })`,
    }).run()

    expect(code).toBe(1)
    expect(tests.redefines.failure, output).toContain('Cannot redefine property: fixed')
    expect(tests.deletes.failure, output).toContain("Cannot delete property 'fixed'")
    expect(output).toContain('2 failed (2)')
  },
)
