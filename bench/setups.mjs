// Each set-up as its own documentation has it, with nothing tuned on either side.

function jest(config) {
  return { runner: 'jest', config: `export default ${JSON.stringify(config, null, 2)}\n` }
}

function vitest(test, plugin) {
  const lines = [
    "import vue from '@vitejs/plugin-vue'",
    plugin ? "import { vueTest } from 'vitest-environment-vue/plugin'" : '',
    `const plugins = [vue(), ${plugin ? `vueTest(${JSON.stringify(plugin)})` : ''}]`,
    `export default { plugins, test: ${JSON.stringify({ globals: true, ...test })} }`,
  ]
  return { runner: 'vitest', config: lines.join('\n') }
}

function vue3Jest(scriptTransform) {
  return jest({
    testEnvironment: 'jsdom',
    testEnvironmentOptions: { customExportConditions: ['node', 'node-addons'] },
    transform: { '\\.vue$': '@vue/vue3-jest', '\\.ts$': scriptTransform },
  })
}

const preset = 'vitest-environment-vue'
const coverage = { enabled: true, provider: 'v8', reporter: ['json'] }
const heavy = {
  environment: 'jsdom',
  setupFiles: ['tests/set-up-vuetify.ts'],
  server: { deps: { inline: ['vuetify'] } },
}
const unaccelerated = { vue: { accelerate: false } }

// All that an option can turn off and still leave a router, a store and an unmount.
const cleans = ['dom', 'url', 'storage', 'config', 'timers', 'listeners', 'watchers']
const cleanup = Object.fromEntries(cleans.map((kind) => [kind, false]))
const stripped = { attach: false, timeline: false, browserApis: false, cleanup }

export const setups = {
  'jest-ours': jest({ preset }),
  'jest-ours-unaccelerated': jest({ preset, testEnvironmentOptions: unaccelerated }),
  'jest-ours-stripped': jest({ preset, testEnvironmentOptions: { vue: stripped } }),
  // The transform and the accelerations, with nothing of ours in the tests.
  'jest-ours-empty': {
    runner: 'jest',
    config: `import { createJestPreset } from '${preset}/presets'
      export default { ...createJestPreset(), setupFilesAfterEnv: [] }`,
  },
  'jest-ts-jest': vue3Jest('ts-jest'),
  'jest-swc': vue3Jest('@swc/jest'),
  'vitest-plugin': vitest({}, {}),
  'vitest-plugin-stripped': vitest({}, stripped),
  'vitest-plugin-jsdom': vitest({ environment: 'jsdom' }, {}),
  'vitest-plugin-happy-dom': vitest({ environment: 'happy-dom' }, {}),
  'vitest-plugin-coverage': vitest({ coverage }, {}),
  'vitest-plugin-threads': vitest({ environment: 'jsdom', pool: 'threads' }, {}),
  'vitest-ours': vitest({ environment: 'vue' }),
  'vitest-ours-unaccelerated': vitest({ environment: 'vue', environmentOptions: unaccelerated }),
  // With one worker, Vitest 4 would run all files in one context.
  'vitest-ours-vm-threads': vitest({ environment: 'vue', pool: 'vmThreads', maxWorkers: 2 }),
  'vitest-ours-no-isolation': vitest({ environment: 'vue', isolate: false }),
  'vitest-jsdom': vitest({ environment: 'jsdom' }),
  'vitest-jsdom-coverage': vitest({ environment: 'jsdom', coverage }),
  'vitest-jsdom-coverage-no-isolation': vitest({ environment: 'jsdom', coverage, isolate: false }),
  'vitest-jsdom-threads': vitest({ environment: 'jsdom', pool: 'threads' }),
  'vitest-happy-dom': vitest({ environment: 'happy-dom' }),
  'vitest-jsdom-vm-threads': vitest({ environment: 'jsdom', pool: 'vmThreads' }),
  'vitest-jsdom-coverage-vm-threads': vitest({ environment: 'jsdom', coverage, pool: 'vmThreads' }),
  'vitest-heavy': vitest(heavy),
  'vitest-heavy-coverage': vitest({ ...heavy, coverage }),
  'vitest-heavy-plugin': vitest(heavy, {}),
  'vitest-heavy-plugin-coverage': vitest({ ...heavy, coverage }, {}),
  'vitest-heavy-vm-threads': vitest({ ...heavy, pool: 'vmThreads' }),
  'vitest-heavy-coverage-vm-threads': vitest({ ...heavy, coverage, pool: 'vmThreads' }),
}

export const configFiles = {
  ...Object.fromEntries(Object.entries(setups).map(([name, { config }]) => [`${name}.config.mjs`, config])),
  // With isolatedModules, ts-jest checks no types: its fastest mode.
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      target: 'es2022',
      module: 'commonjs',
      esModuleInterop: true,
      isolatedModules: true,
      sourceMap: true,
      strict: true,
    },
  }),
}
