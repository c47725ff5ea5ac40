import { expect, test } from 'vitest'
import { fullTest, isFull } from '../../support/full'
import { copyPackageInto, createProject } from '../../support/project'

/** Each test checks that it starts clean and is recorded, and leaves a mess. One must fail. */
const suite = (name, header = '') => `${header}
  import { config, mount } from '@vue/test-utils'
  import { defineStore } from 'pinia'
  import { mockStore } from 'vitest-environment-vue'
  import Pay from './Pay.vue'

  const useVisits = defineStore('visits', { state: () => ({ count: 0 }) })
  const store = mockStore({ state: { paid: 0 }, mutations: { pay: (state) => state.paid++ } })
  config.global.mocks.$file = [config.global.mocks.$file, '${name}'].join('')

  globalThis.runningFile = '${name}'
  const tick = () => {
    if (globalThis.runningFile !== '${name}') throw new Error('A timeout fired after its file had ended.')
    setTimeout(tick, 1)
  }
  tick()

  async function payOnce() {
    expect([document.body.innerHTML, localStorage.length]).toEqual(['<div id="app"></div>', 0])
    expect([store.state.paid, useVisits().count++, config.global.mocks.$file]).toEqual([0, 0, '${name}'])
    localStorage.setItem('seen', 'yes')
    const wrapper = mount(Pay)
    await wrapper.trigger('click')
    expect(wrapper).toHaveEmittedTimes('paid', 1)
    expect(wrapper).toHaveCommittedTimes('pay', 1)
    expect(wrapper).toHaveNavigatedTimes(1)
    expect(store.state.paid).toBe(1)
    return wrapper
  }

  test.each([1, 2])('${name} pays %i', () => payOnce())
  describe.skip('', () => { mount(Pay); test('skipped', () => {}) })
  describe('', () => test('${name} pays in a suite', () => payOnce()))
  test('${name} must fail', async () => expect(await payOnce()).not.toHaveNavigatedTo('/receipt'))`

const files = (header) => ({
  'a.test.js': suite('a', header),
  'b.test.js': suite('b', header),
  'Pay.vue': `<script setup>
    import { useRouter } from 'vue-router'
    import { useStore } from 'vuex'
    const [router, store] = [useRouter(), useStore()]
    defineEmits(['paid'])
    </script>
    <template><button @click="$emit('paid'), store.commit('pay'), router.push('/receipt')" /></template>`,
})

const ours = { jest: { preset: 'vitest-environment-vue' }, vitest: { environment: 'vue', globals: true } }
const viteConfig = (options) => `import vue from '@vitejs/plugin-vue'
  export default { plugins: [vue()], server: { fs: { allow: ['../..'] } }, test: ${JSON.stringify(options)} }`
const imports = (from) => `import { describe, expect, test } from '${from}'`
const resets = (names) => Object.fromEntries(names.map((name) => [name, true]))
const only = "test.only('alone', () => payOnce())"

// Modes that do not bear on each other share a run.
const modes = [
  [
    'vitest',
    'forks, without globals, shuffled',
    { config: { globals: false, sequence: { shuffle: true } }, header: imports('vitest') },
  ],
  [
    'vitest',
    'threads, with retries and mock resets',
    { config: { pool: 'threads', retry: 1, ...resets(['mockReset', 'restoreMocks', 'unstubGlobals']) } },
  ],
  ['vitest', 'vmThreads', { config: { pool: 'vmThreads' }, args: ['--maxWorkers=2'] }],
  ['vitest', 'vmForks', { config: { pool: 'vmForks' } }],
  ['vitest', 'isolate: false', { config: { isolate: false } }],
  [
    'vitest',
    'hooks in a list, with fake timers left on',
    { config: { sequence: { hooks: 'list' } }, header: 'vi.useFakeTimers()' },
  ],
  ['vitest', 'projects', { whole: { projects: [{ extends: true, test: { name: 'vue', ...ours.vitest } }] } }],
  [
    'vitest',
    'a docblock environment, with resetModules',
    {
      whole: { globals: true },
      header: '// @vitest-' + 'environment vue\nbeforeEach(() => void vi.resetModules())',
    },
  ],
  [
    'vitest',
    './setup over jsdom, beside a setup file',
    { config: { environment: 'jsdom', setupFiles: ['vitest-environment-vue/setup', './setup.js'] } },
  ],
  ['vitest', 'a setup file that uses our functions', { config: { setupFiles: ['./setup.js'] } }],
  [
    'jest',
    'workers, without globals, shuffled',
    {
      config: { injectGlobals: false, randomize: true },
      header: imports('@jest/globals'),
      args: ['-w2', '--workerIdleMemoryLimit=2GB'],
    },
  ],
  [
    'jest',
    'retries and mock resets',
    { config: resets(['resetMocks', 'restoreMocks']), header: 'jest.retryTimes(1)' },
  ],
  [
    'jest',
    'resetModules, with fake timers left on',
    { config: { resetModules: true, fakeTimers: { enableGlobally: true } } },
  ],
  [
    'jest',
    'projects, with a setup file',
    { whole: { projects: [{ ...ours.jest, setupFilesAfterEnv: ['./setup.js'] }] } },
  ],
  [
    'jest',
    './setup over plain jsdom',
    {
      config: {
        testEnvironment: 'jsdom',
        testEnvironmentOptions: { customExportConditions: ['node'] },
        setupFilesAfterEnv: ['vitest-environment-vue/setup'],
        globals: { 'vitest-environment-vue': { attach: false } },
      },
      header: 'afterEach(() => expect(document.querySelector("button")).toBeNull())',
    },
  ],
  ['jest', 'native ES modules', { env: { NODE_OPTIONS: '--experimental-vm-modules' }, type: 'module' }],
]
const isCommon = (mode) => /^(?:forks|isolate|workers|native)/.test(mode)

test.each(modes.filter(([, mode]) => isFull || isCommon(mode)))(
  '%s: %s',
  async (runner, _, { config, whole = { ...ours[runner], ...config }, header, args, env, type }) => {
    const project = createProject({
      ...files(header),
      'package.json': JSON.stringify({ type }),
      'setup.js': `import { mockRouter } from 'vitest-environment-vue'; mockRouter({ initialLocation: '/cart' })`,
      'jest.config.cjs': `module.exports = ${JSON.stringify(whole)}`,
      'vitest.config.mjs': viteConfig(whole),
    })
    // Vitest 3 cannot reuse a worker for an environment that is installed above the project's root.
    if (runner === 'vitest') copyPackageInto(project.root)
    const { code, output, tests } = await project.run(
      runner,
      args ?? (runner === 'jest' ? ['-i'] : ['--maxWorkers=1']),
      env,
    )

    const ran = Object.entries(tests).filter(([title]) => title !== 'skipped')
    expect(ran, output).toHaveLength(8)
    for (const [title, { status, failure }] of ran) {
      if (title.endsWith('must fail')) expect(failure, output).toMatch(/1\. \/receipt +Pay\.vue:7/)
      else expect(status, output).toBe('passed')
    }
    expect(output).not.toMatch(/Vue warn|Unhandled|deprecated/i)
    expect(code).toBe(1)
  },
)

fullTest.each(['jest', 'vitest'])('%s: .only', async (runner) => {
  const project = createProject({ ...files(only), 'b.test.js': "test.skip('nothing', () => {})" })
  const { code, output, tests } = await project.run(runner, runner === 'jest' ? ['-i'] : ['--allowOnly'])
  expect([code, tests.alone?.status], output).toEqual([0, 'passed'])
})
