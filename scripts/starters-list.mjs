// Each starter is a project as a new user makes it. `make` generates it, installs this package and adds our tests from
// __tests__/starters. After the tests, each of `checks` runs, and fails by throwing. starters-run.mjs defines `project`.
import { deepStrictEqual, match, rejects } from 'node:assert'
import { vue36, vue36Overrides } from './matrix-sets.mjs'

const script = (name) => (project) => project.npm('run', name)
const exec =
  (...args) =>
  (project) =>
    project.npm('exec', '--no', '--', ...args)
const importPlugin = "import { vueTest } from 'vitest-environment-vue/plugin'\n"

/** The official starter with TypeScript, Router, Pinia and Vitest, and the two changes of getting-started.md. */
async function createVue(project, ...packages) {
  await project.generate('vue', '--ts', '--router', '--pinia', '--vitest')
  await project.install(...packages)
  project.edit('vitest.config.ts', /^/, importPlugin)
  project.edit('vitest.config.ts', 'test: {', 'plugins: [vueTest({ strict: true })],\n    $&')
  project.edit('tsconfig.vitest.json', '"types": [', '$&"vitest-environment-vue/vitest", ')
  project.copy('create-vue', 'src/__tests__')
}
const createVueChecks = { 'type check': script('type-check'), build: script('build-only') }

/** create-nuxt downloads its templates from GitHub, so the few files of its minimal one are ours. */
async function createNuxt(project, ...modules) {
  project.begin()
  const forApp = ['nuxt', 'vue', 'vue-router', 'pinia', '@pinia/nuxt', 'vue-tsc', 'typescript@6']
  const forTests = ['vitest', '@nuxt/test-utils', '@vue/test-utils', '@testing-library/vue', 'happy-dom']
  await project.install(...forApp, ...forTests, ...modules)
  project.copy('nuxt', 'test/nuxt')
}

export const starters = {
  'create-vue': {
    async make(project) {
      await createVue(project, 'msw')
      project.copy('msw', 'src/__tests__')
    },
    checks: { ...createVueChecks, 'a request that msw passes on fails its test': expectRefusedRequest },
  },

  // create-vuetify downloads its templates from GitHub, so this adds Vuetify to create-vue's project by hand.
  vuetify: {
    async make(project) {
      await createVue(project, 'vuetify', 'vite-plugin-vuetify')
      project.edit('vite.config.ts', /^/, "import vuetify from 'vite-plugin-vuetify'\n")
      project.edit('vite.config.ts', 'vue(),', '$& vuetify(),')
      project.edit('src/main.ts', /^/, "import 'vuetify/styles'\nimport { createVuetify } from 'vuetify'\n")
      project.edit('src/main.ts', 'app.use(router)', '$&.use(createVuetify())')
      project.copy('vuetify', 'src/__tests__')
    },
    checks: createVueChecks,
  },

  nuxt: {
    make: createNuxt,
    checks: {
      'type check': exec('nuxt', 'typecheck'),
      build: exec('nuxt', 'build'),
      'each wrong test fails for its cause, and the timeline names the component': expectNuxtFailures,
      'the tests pass over jsdom': exec('vitest', 'run', '--config=vitest.jsdom.config.ts'),
      // Without isolation, no file can mock what an earlier one has imported.
      'the tests pass in one app': exec(
        'vitest',
        'run',
        '--no-isolate',
        '--maxWorkers=1',
        '--exclude=**/mocked-import*',
      ),
      async 'the tests pass without pages/'(project) {
        project.remove('app/pages', 'app/app.vue', 'test/nuxt/pages.test.ts', 'test/nuxt/whole-app.test.ts')
        await exec('vitest', 'run')(project)
      },
    },
  },

  // The same tests under `strict`, in an app with the modules that teams use most.
  'nuxt-modules': {
    async make(project) {
      await createNuxt(project, '@nuxtjs/i18n', '@nuxt/ui', 'tailwindcss')
      project.copy('nuxt-modules', 'test/nuxt')
      // It names a route, and each name now ends in a locale.
      project.remove('test/nuxt/pages.test.ts')
    },
    checks: {},
  },

  // create-vue has no template with Vapor.
  vapor: {
    async make(project) {
      project.begin({ dependencies: { vue: vue36 }, overrides: vue36Overrides })
      const forApp = ['vue-router', 'pinia', 'vuex@4', 'vite', '@vitejs/plugin-vue']
      await project.install(...forApp, 'vitest', 'jest', '@vue/test-utils', '@testing-library/vue')
      project.copy('vapor', 'test')
    },
    checks: {
      'the tests pass in a process for each file': exec('vitest', 'run', '--pool=forks'),
      'the tests pass in threads': exec('vitest', 'run', '--pool=threads'),
      'the tests pass under Jest': exec('jest'),
      'each wrong test fails for its cause': expectVaporFailures,
    },
  },

  // Quasar's generator offers no tests, so the Vitest config is ours.
  quasar: {
    async make(project) {
      const presets = ['--preset=typescript', '--preset=pinia']
      await project.generate('quasar', '--template=app', ...presets, '--no-git', '--defaults')
      await project.install('vitest', '@vue/test-utils')
      project.copy('quasar', 'test')
    },
    checks: { 'type check': script('typecheck'), build: script('build') },
  },

  // Stryker's generator asks questions, so its config is ours. It runs the tests in a copy with a linked node_modules.
  stryker: {
    async make(project) {
      await createVue(project, '@stryker-mutator/core', '@stryker-mutator/vitest-runner')
      project.copy('stryker', 'src/__tests__')
    },
    checks: { ...createVueChecks, 'only the untested mutant survives': expectOneSurvivor },
  },
}

/** A survivor shows that the other mutants were killed by assertions, and not by a run that cannot start. */
async function expectOneSurvivor(project) {
  await exec('stryker', 'run')(project)
  const { files } = JSON.parse(project.read('reports/mutation/mutation.json'))
  const mutants = Object.values(files).flatMap((file) => file.mutants)
  const left = mutants.filter(({ status }) => status !== 'Killed')
  deepStrictEqual(
    left.map(({ status, replacement }) => [status, replacement]),
    [['Survived', 'quantity > 10']],
  )
}

async function expectNuxtFailures(project) {
  const flags = ['--config=vitest.failing.config.ts', '--reporter=json', '--outputFile=failing.json']
  await rejects(() => exec('vitest', 'run', ...flags)(project))
  match(
    project.read('failing.json'),
    /1\. mount +SaveButton .*?emit +saved 7 .*?navigate +\/items\/7.*?request +GET \S+\/real → not sent/,
  )
  expectCausesInNames(project, 4)
}

async function expectVaporFailures(project) {
  project.edit('vitest.config.mjs', 'globals: true', "$&, include: ['test/*.failing.js']")
  await rejects(() => exec('vitest', 'run', '--reporter=json', '--outputFile=failing.json')(project))
  expectCausesInNames(project, 4)
}

/** Each test of strict.failing has a part of its failure as its name. */
function expectCausesInNames(project, count) {
  const { testResults } = JSON.parse(project.read('failing.json'))
  const { assertionResults } = testResults.find(({ name }) => name.includes('strict.failing'))
  const others = assertionResults.filter(
    ({ title, failureMessages }) => !failureMessages.join().includes(title),
  )
  deepStrictEqual([assertionResults.length, others], [count, []])
}

async function expectRefusedRequest(project) {
  const flags = ['requests', '--mode=refused', '--reporter=json', '--outputFile=refused.json']
  await rejects(() => exec('vitest', 'run', ...flags)(project))
  const { failureMessages } = JSON.parse(project.read('refused.json')).testResults[0].assertionResults.at(-1)
  match(failureMessages[0], /^Error: network: .*\n {2}GET \S+\/real /)
}
