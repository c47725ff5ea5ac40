// Each starter is a project as a new user makes it. `make` generates it, installs this package and adds our tests from
// __tests__/starters. After the tests, each of `checks` runs, and fails by throwing. starters-run.mjs defines `project`.
import { deepStrictEqual } from 'node:assert'

const script = (name) => (project) => project.npm('run', name)
const importPlugin = "import { vueTest } from 'vitest-environment-vue/plugin'\n"

/** The official starter with TypeScript, Router, Pinia and Vitest, and the README's two changes. */
function createVue(project, ...packages) {
  project.generate('vue@latest', '--ts', '--router', '--pinia', '--vitest')
  project.install(...packages)
  project.edit('vitest.config.ts', /^/, importPlugin)
  project.edit('vitest.config.ts', 'test: {', 'plugins: [vueTest()],\n    $&')
  project.edit('tsconfig.vitest.json', '"types": [', '$&"vitest-environment-vue/vitest", ')
  project.copy('create-vue', 'src/__tests__')
}
const createVueChecks = { 'type check': script('type-check'), build: script('build-only') }

export const starters = {
  'create-vue': { make: createVue, checks: createVueChecks },

  // create-vuetify downloads its templates from GitHub, so this adds Vuetify to create-vue's project by hand.
  vuetify: {
    make(project) {
      createVue(project, 'vuetify', 'vite-plugin-vuetify')
      project.edit('vite.config.ts', /^/, "import vuetify from 'vite-plugin-vuetify'\n")
      project.edit('vite.config.ts', 'vue(),', '$& vuetify(),')
      project.edit('src/main.ts', /^/, "import 'vuetify/styles'\nimport { createVuetify } from 'vuetify'\n")
      project.edit('src/main.ts', 'app.use(router)', '$&.use(createVuetify())')
      project.copy('vuetify', 'src/__tests__')
    },
    checks: createVueChecks,
  },

  // Quasar's generator offers no tests, so the Vitest config is ours.
  quasar: {
    make(project) {
      const presets = ['--preset=typescript', '--preset=pinia']
      project.generate('quasar@latest', '--template=app', ...presets, '--no-git', '--defaults')
      project.install('vitest', '@vue/test-utils')
      project.copy('quasar', 'test')
    },
    checks: { 'type check': script('typecheck'), build: script('build') },
  },

  // Stryker's generator asks questions, so its config is ours. It runs the tests in a copy with a linked node_modules.
  stryker: {
    make(project) {
      createVue(project, '@stryker-mutator/core', '@stryker-mutator/vitest-runner')
      project.copy('stryker', 'src/__tests__')
    },
    checks: { ...createVueChecks, 'only the untested mutant survives': expectOneSurvivor },
  },
}

/** A survivor shows that the other mutants were killed by assertions, and not by a run that cannot start. */
function expectOneSurvivor(project) {
  project.npm('exec', '--no', '--', 'stryker', 'run')
  const { files } = JSON.parse(project.read('reports/mutation/mutation.json'))
  const mutants = Object.values(files).flatMap((file) => file.mutants)
  const left = mutants.filter(({ status }) => status !== 'Killed')
  deepStrictEqual(
    left.map(({ status, replacement }) => [status, replacement]),
    [['Survived', 'quantity > 10']],
  )
}
