import type { App } from 'vue'
import { copyError } from '../kernel/errors'
import type { Host, LibraryName } from '../kernel/host'
import { during, replace } from '../kernel/intercept'
import type { Scope } from '../kernel/scope'
import type { Undo } from '../kernel/undo'
import { connectDevtoolsHook } from './vue-devtools-hook'
import { isDevelopmentVue, providesOf, vueCopiesLoaded } from './vue'
import type { VuexModule } from './vuex'

export interface Modules {
  vue: typeof import('vue')
  '@vue/test-utils': typeof import('@vue/test-utils')
  'vue-router': typeof import('vue-router')
  vuex: VuexModule
  pinia: typeof import('pinia')
}

/** Each throws where a mock of `vue` lacks what its library needs. */
const trials: { [Name in LibraryName]?: (library: Modules[Name]) => unknown } = {
  'vue-router': ({ createRouter, createMemoryHistory }) =>
    createRouter({ history: createMemoryHistory('/'), routes: [] }).currentRoute.value.path,
  vuex: ({ createStore }) => createStore({}).state,
  pinia: ({ createPinia }) => createPinia().state.value,
}

/** One copy of Vue and the libraries bound to it. `jest.resetModules()` can lead to a second. */
export class Copy {
  private readonly loaded = new Map<LibraryName, unknown>()
  readonly preloaded = new Set<LibraryName>()
  /** Libraries that do not work with the test file's mock of `vue`, and the error of each. */
  readonly unusable = new Map<LibraryName, unknown>()

  constructor(
    private readonly host: Host,
    private readonly onLoad: (name: LibraryName, module: unknown) => void,
  ) {}

  get<N extends LibraryName>(name: N): Modules[N] {
    if (!this.loaded.has(name)) this.keep(name, this.host.load(name))
    return this.loaded.get(name) as Modules[N]
  }

  async preload(name: LibraryName): Promise<void> {
    this.keep(name, this.host.preload ? await this.host.preload(name) : this.get(name))
    this.preloaded.add(name)
  }

  /** Vue keeps the current app in a module variable, so only the copy that made an app can see it. */
  made(app: App): boolean {
    const { hasInjectionContext, inject } = this.get('vue')
    const probe = Symbol('probe')
    const seen = (): boolean => hasInjectionContext() && inject(probe, false)
    return during(replace(providesOf(app), probe, true), () => app.runWithContext(seen))
  }

  /** A library that bundles its own Vue raises the count of copies, and changes nothing for us. */
  differsFrom(other: Copy): boolean {
    try {
      return this.get('vue').createApp !== other.get('vue').createApp
    } catch {
      // A vm context cannot load an ES module at once. Nor does it load one anew.
      return false
    }
  }

  private keep(name: LibraryName, module: unknown): void {
    this.loaded.set(name, module)
    this.onLoad(name, module)
  }
}

/** The project's own Vue, router and stores. None is loaded before the test file has loaded Vue. */
export class Libraries {
  /** Every build of Vue Router seen; each has injection keys of its own. */
  readonly routerBuilds = new Set<Modules['vue-router']>()
  private readonly copies: Copy[] = []
  private readonly versions = new Map<LibraryName, string | undefined>()
  private copiesSeen = -1
  /** Those to tell when the libraries come into use; `undefined` from then on. */
  private waiting?: Set<() => void>
  private checkLoading?: () => Promise<void>

  constructor(
    private readonly host: Host,
    /** Those that a mount may need. */
    private readonly wanted: Record<LibraryName, boolean>,
  ) {
    if (host.watchLibraries) this.waiting = new Set()
    this.checkLoading = host.watchLibraries?.(() => this.use())
  }

  /** Whether the file has Vue, and has mounted or imported one of the others. Until then, none of those is loaded. */
  get areInUse(): boolean {
    return this.vueIsLoaded && !this.waiting
  }

  /** Calls `listener` if the libraries come into use later. The result takes it back. */
  onFirstUse(listener: () => void): Undo {
    this.waiting?.add(listener)
    return () => this.waiting?.delete(listener)
  }

  private use(): void {
    const { waiting } = this
    this.waiting = undefined
    if (this.vueIsLoaded) waiting?.forEach((listener) => listener())
  }

  get vueIsLoaded(): boolean {
    return vueCopiesLoaded() > 0
  }

  version(name: LibraryName): string | undefined {
    if (!this.versions.has(name)) this.versions.set(name, this.host.versionOf(name))
    return this.versions.get(name)
  }

  has(name: LibraryName): boolean {
    return this.version(name) !== undefined && !this.copies.at(-1)?.unusable.has(name)
  }

  require(name: LibraryName, caller: string): void {
    this.use()
    if (this.has(name)) return
    if (this.version(name))
      throw copyError(
        this.newest.unusable.get(name),
        `${caller} needs ${name}, which vitest-environment-vue could not load with this file's mocks.\n` +
          "If the file mocks 'vue', keep the real exports in that mock, and replace only those that you need to.",
      )
    throw new Error(`${caller} needs ${name}, which is not installed.\nInstall it: npm install ${name}`)
  }

  /** The copy that was loaded last. */
  get newest(): Copy {
    if (this.copiesSeen !== vueCopiesLoaded()) {
      const last = this.copies.at(-1)
      const copy = this.addCopy()
      if (last && !copy.differsFrom(last)) this.copies.pop()
      this.copiesSeen = vueCopiesLoaded()
    }
    return this.copies.at(-1)!
  }

  /** The copy that made this app, if we can reach it. */
  copyOf(app: App): Copy | undefined {
    this.use()
    const { newest } = this
    return newest.made(app) ? newest : this.copies.slice(0, -1).findLast((copy) => copy.made(app))
  }

  /** Loads all that a mount will need, while waiting is still possible and no test has reset the modules. */
  async prepare(evenIfUnused = false): Promise<void> {
    if (!this.vueIsLoaded && !evenIfUnused) return
    if (this.copies.length === 0) {
      await this.addCopy().preload('vue')
      this.copiesSeen = vueCopiesLoaded()
    }
    if (evenIfUnused) this.use()
    if (this.waiting && this.checkLoading) await this.checkLoading()
    this.checkLoading = undefined
    if (this.waiting) return
    this.returnToRegistered()
    const copy = this.newest
    for (const [name, isWanted] of Object.entries(this.wanted) as [LibraryName, boolean][]) {
      if ((isWanted || evenIfUnused) && this.has(name) && !copy.preloaded.has(name))
        await this.preload(copy, name)
    }
  }

  /** The test file may never use this library, and so must not fail because it cannot be loaded. */
  private async preload(copy: Copy, name: LibraryName): Promise<void> {
    try {
      await copy.preload(name)
      const asUser = this.host.loadAsUser('vue')
      if (asUser && asUser !== copy.get('vue')) trials[name]?.(copy.get(name) as never)
    } catch (error) {
      if (name === 'vue') throw error
      copy.unusable.set(name, error)
    }
  }

  /** For a Vue that made its renderer before we were set up. */
  beginFile(): void {
    if (this.vueIsLoaded) connectDevtoolsHook(this.newest.get('vue'))
  }

  end(scope: Scope): void {
    if (scope.kind === 'test') this.assertObservable()
  }

  /** Throws if apps could mount without our seeing them. */
  assertObservable(): void {
    if (!this.vueIsLoaded) return
    if (!isDevelopmentVue()) {
      throw new Error(
        "vitest-environment-vue cannot see apps in Vue's production build, so it could neither record nor clean up.\n" +
          `Run the tests with NODE_ENV=test (it is ${JSON.stringify(globalThis.process?.env.NODE_ENV)}), and do not alias vue to a production file.`,
      )
    }
    const version = this.version('@vue/test-utils')
    if (version && /^(?:[01]\.|2\.[0-3]\.|2\.4\.[0-5](?!\d))/.test(version)) {
      throw new Error(
        `vitest-environment-vue cannot see apps mounted by @vue/test-utils ${version}.\n` +
          'Upgrade to 2.4.6 or later: npm install -D @vue/test-utils@latest',
      )
    }
  }

  /** Whether the user's code gets a mock in place of this export. */
  isMocked(name: 'vue-router' | 'vuex', exported: string): boolean {
    if (!this.has(name)) return false
    try {
      const theirs = this.host.loadAsUser(name)
      return (
        theirs !== undefined &&
        Reflect.get(theirs as object, exported) !== Reflect.get(this.newest.get(name), exported)
      )
    } catch {
      // Vitest throws on reading an export that a mock's factory left out, so no component can have called it.
      return false
    }
  }

  /** A copy from `jest.isolateModules` is the newest only until the next scope begins. */
  private returnToRegistered(): void {
    if (this.copies.length < 2) return
    const registered = this.host.peek?.('vue')
    const index = this.copies.findIndex((copy) => copy.get('vue') === registered)
    if (index >= 0) this.copies.push(...this.copies.splice(index, 1))
  }

  private addCopy(): Copy {
    const copy = new Copy(this.host, (name, module) => {
      if (name === 'vue-router') this.routerBuilds.add(module as Modules['vue-router'])
      if (name !== 'vue') this.use()
    })
    this.copies.push(copy)
    return copy
  }
}
