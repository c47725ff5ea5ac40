import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude, runners } from './scenarios'

const counting = `
  const seen = []
  let turns
  function mark() {
    if (turns) seen.push(turns.count)
    const own = (turns = { count: 0 })
    const step = () => ++own.count < 300 && Promise.resolve().then(step)
    Promise.resolve().then(step)
  }
  const kinds = { plain: () => mark(), async: async () => mark(), awaiting: async () => { await 0; mark() } }
  for (const fn of Object.values(kinds)) describe('', () => {
    beforeAll(() => void (turns = undefined))
    beforeAll(fn); beforeAll(fn)
    beforeEach(() => void (turns = undefined))
    beforeEach(fn); beforeEach(fn)
    test('counts', fn)
    afterEach(fn); afterEach(fn)
  })
  afterAll(() => void process.stdout.write('TURNS ' + seen + '\\n'))`

const plain = {
  'jest.config.cjs': `module.exports = { testEnvironment: 'jsdom' }`,
  'vitest.config.mjs': `export default { test: { environment: 'jsdom', globals: true } }`,
}

test.each(runners)(
  'under %s, as many microtasks pass between hooks and tests as without us',
  async (runner) => {
    const turnsWith = async (config) =>
      /TURNS (.*)/.exec((await createProject({ ...config, 'a.test.js': counting }).run(runner)).output)[1]
    const ours = await turnsWith({})
    expect(ours.split(',')).toHaveLength(15)
    expect(ours).toBe(await turnsWith(plain))
  },
)

test('under Jest, a concurrent generator runs in its own scope, and can fail', async () => {
  const { tests, output } = await createProject({
    'a.test.js': `${prelude}
      for (const n of [1, 2]) test.concurrent('passes', function* () {
        getStore().commit('up', yield wait(n * 5).then(() => n))
        yield wait(20)
        expect(getStore()).toHaveCommittedTimes(1)
      })
      test.concurrent('fails', function* () { yield wait(1); throw new Error('it ran') })`,
  }).run('jest')
  expect(tests.passes.status, output).toBe('passed')
  expect(tests.fails.failure).toContain('it ran')
})

test('under Vitest, what a fixture of the file makes lasts, and is put back after each test', async () => {
  const { code, output } = await createProject({
    'a.test.js': `${prelude}
      const it = test.extend({
        lasting: [async ({}, use) => {
          await wait(1)
          mockStore({ state: { n: 0 } })
          await use(mount({ template: '<p>{{ $store.state.n }}</p>' }))
        }, { scope: 'file' }],
        own: async ({ lasting }, use) => use(mount({ template: '<i>own</i>' })),
      })
      describe('', () => it.for([1, 2])('test %i', (_, { lasting, own }) => {
        expect([document.body.textContent, getStore().state.n++]).toEqual(['0own', 0])
      }))`,
  }).run('vitest')
  expect(code, output).toBe(0)
})
