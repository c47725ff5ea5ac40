const components = (setup, cold = false) => ({ setup, suite: 'components', cold })
const plain = (setup) => ({ setup, suite: 'plain' })

/** By name: what is run on our side and on the other. A side that two rows share is run once a round. */
export const comparisons = {
  'jest-warm': [components('jest-ours'), components('jest-ts-jest')],
  'jest-cold': [components('jest-ours', true), components('jest-ts-jest', true)],
  'jest-swc': [components('jest-ours'), components('jest-swc')],
  'jest-plain': [plain('jest-ours'), plain('jest-ts-jest')],
  'jest-mounts': [
    { setup: 'jest-ours', suite: 'mounts-supplied' },
    { setup: 'jest-ts-jest', suite: 'mounts-by-hand' },
  ],
  'jest-unaccelerated': [components('jest-ours'), components('jest-ours-unaccelerated')],
  'vitest-jsdom': [components('vitest-ours'), components('vitest-jsdom')],
  'vitest-happy-dom': [components('vitest-ours'), components('vitest-happy-dom')],
  'vitest-plain': [plain('vitest-ours'), plain('vitest-jsdom')],
  'vitest-mounts': [
    { setup: 'vitest-ours', suite: 'mounts-supplied' },
    { setup: 'vitest-jsdom', suite: 'mounts-by-hand' },
  ],
  'vitest-unaccelerated': [components('vitest-ours'), components('vitest-ours-unaccelerated')],
  'vitest-vm-threads': [components('vitest-ours-vm-threads'), components('vitest-ours')],
  'vitest-no-isolation': [components('vitest-ours-no-isolation'), components('vitest-ours')],
}
