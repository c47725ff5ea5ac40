import type { App } from 'vue'
import type { Scope } from '../kernel/scope'
import type { Copy } from './libraries'
import type { Instance } from './vue'

/** An app that is about to run its first `setup`. */
export interface Target {
  app: App
  scope: Scope
  /** Absent for an app of a Vue that the project's libraries are not bound to. */
  copy?: Copy
  byTestUtils: boolean
  /** It is never mounted, and serves stores that are used outside any component. */
  isStandIn?: boolean
}

export type AnyTree = Pick<Target, 'scope' | 'copy'> & { app?: App }

/** The moments in an app's life that a feature may care about. The view is the component that was asked for. */
export interface AppHooks {
  /** Global properties that a plugin may read as it installs, before `equip` has given them to the app. */
  forPlugins?: Record<string, (target: Target) => unknown>
  /** The user's plugins are installed, and no `setup` has run. */
  equip?(target: Target): void
  /** Before the view's props are read. */
  beforeView?(target: Target, view: Instance): void
  /** As `beforeSetup`, and also in a tree that Vue's `render` made, which has no app. */
  beforeAnySetup?(tree: AnyTree, instance: Instance): void
  /** The `setup` of any of the app's components is about to run. */
  beforeSetup?(target: Target, instance: Instance): void
  /** Any component's `setup` has run. */
  afterSetup?(target: Target, instance: Instance): void
  /** The view's `setup` has run, and Test Utils' `global.mocks` are on it. */
  afterView?(target: Target, view: Instance): void
  /** Before cleanup unmounts the app. */
  beforeUnmount?(target: Target): void
  /** The app is unmounted, by whomever. */
  afterUnmount?(target: Target): void
}

/**
 * Whether the app can use a mock. One made with another copy of Vue would not be reactive there: a library's own app
 * then goes without, and for a component under test that is an error.
 */
export function canUse(target: Target, mock: { copy: Copy; isDefault: boolean }, what: string): boolean {
  if (target.copy === mock.copy) return true
  if (mock.isDefault || !target.byTestUtils) return false
  throw new Error(`This component ${mountedByOtherVue(what)}`)
}

export function mountedByOtherVue(what: string): string {
  return (
    `has no ${what}. It was mounted by another copy of Vue than the one that made the test's ${what}, so vitest-environment-vue cannot give it that one.\n` +
    'After resetModules(), load Vue and the component first and make the mock after. ' +
    "If two copies of vue are installed, `npm ls vue` shows why. Run `npm dedupe`, or point both at one with Vite's `resolve.dedupe` or Jest's `moduleNameMapper`."
  )
}
