import type { Pinia } from 'pinia'
import type { App } from 'vue'
import type { RouteLocationRaw, Router } from 'vue-router'
import type { CallSite } from '../kernel/call-site'
import type { Feature } from '../kernel/feature'
import type { Target } from './app-hooks'
import type { Instance } from './vue'

/** A framework that starts an app of its own for each test file, with a router and perhaps a Pinia. The host hands it to `start`. */
export interface Framework extends Feature {
  /** The framework's own app is not recorded, given anything or unmounted. */
  owns(app: App): boolean
  /** Gives an app that a test mounts whatever it lacks of the framework's app. The features have had their turn. */
  equip(target: Target): void
  /** Before any component's `setup`. */
  beforeSetup(instance: Instance): void
  /** Does the work of `mountApp`. Without a component, it mounts the framework's own root. */
  openApp(component: object | undefined, url: string, mountOptions: Record<string, any>): Promise<object>

  /** The test's router. It is absent until the framework has started. */
  readonly router?: Router
  /** For `getRouter()`, which gives no options, and `mockRouter()`. */
  prepareRouter(caller: string, options: { initialLocation?: RouteLocationRaw }): Router
  /** Why the app's navigations may have gone past the router, if they may. */
  whyNavigationsAreUnseen(): string | undefined
  /** Whether the error of a navigation is meant, or the app has handled it. The framework's own `onError` does not count. */
  isHandled(error: unknown): boolean
  /** The error that was thrown, where the framework has wrapped it in one of its own. */
  unwrap(error: unknown): unknown

  /** The Pinia that the framework has made, if any. It throws until the framework has started. */
  findPinia(caller: string): Pinia | undefined

  /** Whether the framework's `fetch` answers this address by itself, so that no request goes out. */
  answers(address: string): boolean
  /** For an address that the framework answers: what the user can do if the test has nothing there. */
  adviseOnMissingEndpoint(method: string, address: string): string | undefined
  /** Whether a real request from this place is the framework's doing. It is refused like any other, but fails no test. */
  excusesRequest(site: CallSite): boolean
}
