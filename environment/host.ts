import type { AnyFunction } from './intercept'

export type LibraryName = 'vue' | '@vue/test-utils' | 'vue-router' | 'vuex' | 'pinia'

/** What Jest's and Vitest's spies have in common. */
export interface RunnerSpy {
  (...args: any[]): any
  mock: { calls: unknown[][]; results: { type: string; value: unknown }[]; invocationCallOrder: number[] }
  getMockImplementation(): AnyFunction | undefined
  mockImplementation(implementation: AnyFunction): unknown
  mockClear(): unknown
  mockReset(): unknown
}

/** What a runner hands to the core. */
export interface Host {
  testFile: string
  createSpy(): RunnerSpy
  /** The real library, never the user's mock of it. */
  load(name: LibraryName): unknown
  /** The same, where only an asynchronous import is sure to give the copy that the test file has. */
  preload?(name: LibraryName): Promise<unknown>
  /** The library if the runner's module registry has it now; it loads nothing. */
  peek?(name: LibraryName): unknown
  /** The library as the user's code gets it, mocked or not; `undefined` if that is not known. */
  loadAsUser(name: LibraryName): unknown
}
