import { Tally } from './tally.mjs'

await import('./build.mjs')

const tally = new Tally()
const behaviour = ['-c', '__tests__/vitest.config.mjs']
tally.run('Behaviour under Jest', 'jest', ['-c', '__tests__/jest.config.cjs'])
tally.run('Behaviour under Vitest', 'vitest', behaviour)
tally.run('Behaviour on ./setup over happy-dom', 'vitest', behaviour, { env: { DOM: 'happy-dom' } })
tally.run('The example under Jest', 'jest', ['-c', 'examples/shop/jest.config.js'])
tally.run('The example under Vitest', 'vitest', ['--root=examples/shop'])
tally.run('Runners, types, docs and package', 'vitest', ['-c', '__tests__/vitest.node.config.mjs'])
tally.finish()
