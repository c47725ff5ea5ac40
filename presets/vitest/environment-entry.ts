import { createRequire } from 'node:module'
import { findPackage } from '../node/find-package'

type Implementation = typeof import('./environment')

/** What Vitest asks of an environment. */
export interface VitestEnvironment {
  name: string
  viteEnvironment: string
  setup(global: Record<string, unknown>, options: Record<string, unknown>): Promise<{ teardown(): void }>
  setupVM(options: Record<string, unknown>): Promise<{ getVmContext(): object; teardown(): void }>
}

let loaded: Implementation | undefined

// Test files import the root entry too, under Jest as well, and must not pay for jsdom or Vitest by that.
function load(): Implementation {
  return (loaded ??= createRequire(import.meta.filename)('./vitest/environment.mjs')) as Implementation
}

export const environment: VitestEnvironment = Object.defineProperty(
  {
    name: 'vue',
    get viteEnvironment() {
      loaded?.hookIn()
      return 'client'
    },
    setup: async (global, options) => load().setup(global, options),
    setupVM: async (options) => load().setupVM(options),
  } satisfies VitestEnvironment,
  // Vitest 3 needs this, and 4 warns if it is there.
  'transformMode',
  {
    enumerable: true,
    get: () => (findPackage('vitest', import.meta.filename)?.version.startsWith('3.') ? 'web' : undefined),
  },
)
