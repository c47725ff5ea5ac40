import { chromium } from '../__tests__/support/chromium.mjs'
import { Tally } from './tally.mjs'

await import('./build.mjs')

const tally = new Tally()
const behaviour = ['-c', '__tests__/vitest.config.mjs']
tally.run('Behaviour under Jest', 'jest', ['-c', '__tests__/jest.config.cjs'])
tally.run('Behaviour under Vitest', 'vitest', behaviour)
tally.run('Behaviour on ./setup over happy-dom', 'vitest', behaviour, { env: { DOM: 'happy-dom' } })
tally.run('The example under Jest', 'jest', ['-c', 'examples/shop/jest.config.js'])
tally.run('The example under Vitest', 'vitest', ['--root=examples/shop'])
if (chromium) {
  tally.run('Behaviour in Chromium', 'vitest', behaviour, { env: { DOM: 'chromium' } })
  tally.run('The example in Chromium', 'vitest', ['-c', '__tests__/shop-in-chromium.config.mjs'])
} else tally.skip('The tests in Chromium', 'no browser was found. Install chromium, or name one in CHROMIUM')
tally.run('Runners, types, docs and package', 'vitest', ['-c', '__tests__/vitest.node.config.mjs'])
tally.finish()
