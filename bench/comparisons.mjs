const components = (setup, cold = false) => ({ setup, suite: 'components', cold })
const rerun = (setup, reruns = 15) => ({ setup, suite: 'components', reruns })
const plain = (setup) => ({ setup, suite: 'plain' })
const mounts = (ours, theirs) => [
  { setup: ours, suite: 'mounts-supplied' },
  { setup: theirs, suite: 'mounts-by-hand' },
]
const onTwoWorkers =
  (suite) =>
  (ours, theirs, cold = false) => [
    { setup: ours, suite, workers: 2, cold },
    { setup: theirs, suite, workers: 2 },
  ]
const [light, heavy] = ['components', 'heavy'].map(onTwoWorkers)

/** By name: what is run on our side and on the other. A side that two rows share is run once a round. */
export const headline = {
  'jest-warm': [components('jest-ours'), components('jest-ts-jest')],
  'jest-cold': [components('jest-ours', true), components('jest-ts-jest', true)],
  'jest-mounts': mounts('jest-ours', 'jest-ts-jest'),
  'vitest-jsdom': light('vitest-plugin', 'vitest-jsdom'),
  'vitest-jsdom-cold': light('vitest-plugin', 'vitest-jsdom', true),
  'vitest-jsdom-vm-threads': light('vitest-jsdom-vm-threads', 'vitest-jsdom'),
  'vitest-coverage': light('vitest-plugin-coverage', 'vitest-jsdom-coverage'),
  'vitest-coverage-cold': light('vitest-plugin-coverage', 'vitest-jsdom-coverage', true),
  'vitest-coverage-vm-threads': light('vitest-jsdom-coverage-vm-threads', 'vitest-jsdom-coverage'),
  'vitest-heavy': heavy('vitest-heavy-plugin', 'vitest-heavy'),
  'vitest-heavy-cold': heavy('vitest-heavy-plugin', 'vitest-heavy', true),
  'vitest-heavy-vm-threads': heavy('vitest-heavy-vm-threads', 'vitest-heavy'),
  'vitest-heavy-coverage': heavy('vitest-heavy-plugin-coverage', 'vitest-heavy-coverage'),
  'vitest-heavy-coverage-cold': heavy('vitest-heavy-plugin-coverage', 'vitest-heavy-coverage', true),
  'vitest-heavy-coverage-vm-threads': heavy('vitest-heavy-coverage-vm-threads', 'vitest-heavy-coverage'),
  'vitest-watch': [rerun('vitest-plugin'), rerun('vitest-jsdom')],
  'vitest-own-pool': [components('vitest-plugin-threads'), components('vitest-jsdom-threads')],
  'vitest-mounts': mounts('vitest-plugin', 'vitest-jsdom'),
}

/** Run only when they are asked for by name. */
const secondary = {
  'jest-swc': [components('jest-ours'), components('jest-swc')],
  'jest-plain': [plain('jest-ours'), plain('jest-ts-jest')],
  'vitest-own-jsdom': [components('vitest-plugin-jsdom'), components('vitest-jsdom')],
  'vitest-happy-dom': [components('vitest-plugin-happy-dom'), components('vitest-happy-dom')],
  'vitest-environment': [components('vitest-ours'), components('vitest-jsdom')],
  'vitest-watch-long': [rerun('vitest-plugin', 200), rerun('vitest-jsdom')],
  'vitest-plain': [plain('vitest-plugin'), plain('vitest-jsdom')],
  'vitest-vm-threads': [components('vitest-ours-vm-threads'), components('vitest-ours')],
}

/** How far a headline row could go: our side gives up features, or isolation. */
const limits = {
  'jest-warm-limit': [components('jest-ours-empty'), components('jest-ts-jest')],
  'jest-cold-limit': [components('jest-ours-empty', true), components('jest-ts-jest', true)],
  'jest-mounts-limit': mounts('jest-ours-stripped', 'jest-ts-jest'),
  'vitest-jsdom-limit': light('vitest-ours-no-isolation', 'vitest-jsdom'),
  'vitest-coverage-limit': light('vitest-jsdom-coverage-no-isolation', 'vitest-jsdom-coverage'),
  'vitest-mounts-limit': mounts('vitest-plugin-stripped', 'vitest-jsdom'),
}

export const comparisons = {
  ...headline,
  ...secondary,
  ...limits,
  'jest-unaccelerated': [components('jest-ours'), components('jest-ours-unaccelerated')],
  'vitest-unaccelerated': [components('vitest-ours'), components('vitest-ours-unaccelerated')],
}
