import type { AnyFunction } from './intercept'
import type { Frame } from './stack'

export type LibraryName = 'vue' | '@vue/test-utils' | 'vue-router' | 'vuex' | 'pinia'

/** What Jest's and Vitest's spies have in common. */
export interface RunnerSpy {
  (...args: any[]): any
  mock: {
    calls: unknown[][]
    results: { type: string; value: unknown }[]
    /** Only Vitest's has this. */
    settledResults?: { type: string; value: unknown }[]
    invocationCallOrder: number[]
  }
  getMockImplementation(): AnyFunction | undefined
  mockImplementation(implementation: AnyFunction): unknown
  mockClear(): unknown
  mockReset(): unknown
}

/** What only Node has. We build the missing browser APIs from it, so a real browser needs none of it. */
export interface NodeAccess {
  /** Node's own global object. Jest and Vitest's vm pools run tests in another realm, which has none of its extras. */
  global: typeof globalThis
  /** One of Node's modules, or a dependency of this package. */
  require(id: string): any
}

/** What a runner hands to the core. */
export interface Host {
  node?: NodeAccess
  testFile: string
  /** Follows a value through awaits and timers. Without it, tests that run side by side cannot be told apart. */
  context?: { run<T>(value: object, work: () => T): T; getStore(): unknown; disable(): void }
  /** Whether this is the runner's code that calls, or awaits, a test or a hook. */
  isRunner(frame: Frame): boolean
  /** Whether the runner is still running this module's top level; `undefined` if it did not load the module. */
  isLoading?(file: string): boolean | undefined
  /** The page has no `fetch` of its own, and a setup file of the user's that ran before ours has given it one. */
  hasUsersFetch?: boolean
  /** The next test file gets the same page and the same modules, as with Vitest's `isolate: false`. */
  keepsModules?: boolean
  /** More packages that count as tools: like the DOM and the runner, they keep timers and listeners of their own. */
  tools?: string[]
  /** The ids of the modules that the runner is still loading for an `import()`. */
  pendingImports?(): string[]
  /** Calls `listener` as soon as the runner has installed a fake clock. Without this, we find the clock a little later. */
  onFakeClock?(listener: () => void): () => void
  /** Where stack traces show compiled code, this turns a `file:line:column` into that of the source. */
  locate?(position: string): string
  /** Where packages are served in bundles, this gives the file that a frame's code came from. */
  unbundle?(frame: Frame): string
  /** In a browser, a module's text as it runs. */
  readServed?(url: string): string
  /** `undefined` for a library that is not installed. */
  versionOf(name: LibraryName): string | undefined
  createSpy(): RunnerSpy
  /** The real library, never the user's mock of it. */
  load(name: LibraryName): unknown
  /** The same, where only an asynchronous import is sure to give the copy that the test file has. */
  preload?(name: LibraryName): Promise<unknown>
  /**
   * Calls `onUse` once the file imports Test Utils, the router or a store, or a package built on one. The result is awaited
   * before the first test, and calls it if `load` could not give them later. Without this, every file is taken to use them.
   */
  watchLibraries?(onUse: () => void): () => Promise<void>
  /** Tells of each `require` that has returned, where that can load a library anew in the middle of a test. */
  afterRequire?(listener: (id: string) => void): () => void
  /** The library if the runner's module registry has it now; it loads nothing. */
  peek?(name: LibraryName): unknown
  /** The library as the user's code gets it, mocked or not; `undefined` if that is not known. */
  loadAsUser(name: LibraryName): unknown
}
