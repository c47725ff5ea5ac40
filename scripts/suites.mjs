// The repository's own suites, as the arguments of `Tally.run`. In each list the longest come first.
const behaviour = ['-c', '__tests__/vitest.config.mjs']
const runners = ['-c', '__tests__/vitest.node.config.mjs']

// These need long runs, or one runner after another.
const slowFiles = [
  'watch',
  'accelerate/jest',
  'accelerate/vitest',
  'runners/memory',
  'runners/symlinks',
  'plugin/compile-ahead',
  'plugin/coverage',
  'plugin/faults',
  'plugin/modules',
  'plugin/no-reuse',
  'plugin/same-as-forks',
  'plugin/second-attempt',
  'plugin/stubs',
].map((name) => `${name}.test.ts`)

const underPlugin = ['Behaviour under the plugin', 'vitest', behaviour, { env: { PLUGIN: '1' } }]

const overHappyDom = { env: { PLUGIN: '1', DOM: 'happy-dom' } }

const besideRunners = [
  underPlugin,
  ['Behaviour under Jest', 'jest', ['-c', '__tests__/jest.config.cjs']],
  ['The example under Jest', 'jest', ['-c', 'examples/shop/jest.config.js']],
  ['The example under Vitest', 'vitest', ['--root=examples/shop']],
]

export const suites = {
  quick: [underPlugin],
  usual: [
    ['Runners, types and docs', 'vitest', [...runners, ...slowFiles.map((file) => `--exclude=**/${file}`)]],
    ...besideRunners,
    ['Browser APIs over happy-dom', 'vitest', [...behaviour, 'browser-apis'], overHappyDom],
  ],
  slow: [['The longest runner tests', 'vitest', [...runners, ...slowFiles]]],
  browser: [
    ['Behaviour in Chromium', 'vitest', behaviour, { env: { DOM: 'chromium' } }],
    ['The example in Chromium', 'vitest', ['-c', '__tests__/shop-in-chromium.config.mjs']],
  ],
  full: [
    ['Runners, types and docs, in every variant', 'vitest', runners, { env: { FULL: '1' } }],
    ['Behaviour under the environment', 'vitest', behaviour],
    ['Behaviour on ./setup over happy-dom', 'vitest', behaviour, { env: { DOM: 'happy-dom' } }],
    ['Behaviour under the plugin, over happy-dom', 'vitest', behaviour, overHappyDom],
    ...besideRunners,
  ],
}
