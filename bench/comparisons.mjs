const components = (setup, cold = false) => ({ setup, suite: 'components', cold })
const plain = (setup) => ({ setup, suite: 'plain' })
const mounts = (ours, theirs) => [
  { setup: ours, suite: 'mounts-supplied' },
  { setup: theirs, suite: 'mounts-by-hand' },
]

/** By name: what is run on our side and on the other. A side that two rows share is run once a round. */
export const headline = {
  'jest-warm': [components('jest-ours'), components('jest-ts-jest')],
  'jest-cold': [components('jest-ours', true), components('jest-ts-jest', true)],
  'jest-mounts': mounts('jest-ours', 'jest-ts-jest'),
  'vitest-jsdom': [components('vitest-ours'), components('vitest-jsdom')],
  'vitest-happy-dom': [components('vitest-ours'), components('vitest-happy-dom')],
  'vitest-mounts': mounts('vitest-ours', 'vitest-jsdom'),
}

/** Run in the first round only, unless they are asked for by name. */
export const secondary = {
  'jest-swc': [components('jest-ours'), components('jest-swc')],
  'jest-plain': [plain('jest-ours'), plain('jest-ts-jest')],
  'vitest-plain': [plain('vitest-ours'), plain('vitest-jsdom')],
  'vitest-vm-threads': [components('vitest-ours-vm-threads'), components('vitest-ours')],
  'vitest-no-isolation': [components('vitest-ours-no-isolation'), components('vitest-ours')],
}

export const comparisons = {
  ...headline,
  ...secondary,
  'jest-unaccelerated': [components('jest-ours'), components('jest-ours-unaccelerated')],
  'vitest-unaccelerated': [components('vitest-ours'), components('vitest-ours-unaccelerated')],
}
