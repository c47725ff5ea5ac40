import type { DOMWrapper, mount, VueWrapper } from '@vue/test-utils'
import type { Router } from 'vue-router'
import { featureFor } from '../../kernel/current'
import { refuseArguments } from '../../kernel/validate'

/**
 * What `mountApp` takes beside the options of Test Utils' `mount`.
 *
 * @example
 * await mountApp(App, { router, url: '/users?page=2' })
 */
export interface MountAppOptions {
  /** The app's own router, which is put back after the test. Default: the test's router. */
  router?: Router | Pick<Router, 'install' | 'isReady'>
  /** The path to open, with any query and hash, and without the router's base. Default: `'/'`. */
  url?: string
  /** Run the root component only after the first navigation, for an app that awaits `router.isReady()` before it mounts. */
  waitForRouter?: boolean
}

type Mounted<Component> = ReturnType<typeof mount<Component>>

type ForOwnRoot = Pick<MountAppOptions, 'url'> &
  Pick<NonNullable<Parameters<typeof mount<{}>>[1]>, 'global' | 'attachTo' | 'shallow'>

/**
 * In a framework that has a root component of its own, opens the whole app, with its layouts and its error page.
 *
 * @example
 * const app = await mountApp({ url: '/account' })
 */
export function mountApp(options?: ForOwnRoot): Promise<VueWrapper>
/** The same, with the options in their usual place. */
export function mountApp(component: undefined, options: ForOwnRoot): Promise<VueWrapper>
/**
 * Opens an app at a URL as a page load does, with every guard. It resolves once that page has rendered.
 *
 * @example
 * const app = await mountApp(App, { router, url: '/account' })
 * expect(app).toHaveRedirected('/account', '/login')
 */
export function mountApp<Component>(
  component: Component,
  options?: MountAppOptions & Parameters<typeof mount<Component>>[1],
): Promise<Mounted<Component>>
export function mountApp(component?: unknown, options?: unknown): Promise<unknown> {
  type Offer = { mount(component: unknown, options: unknown): Promise<unknown> }
  return featureFor<Offer>('wholeApp', 'mountApp()').mount(component, options)
}

/**
 * A Test Utils wrapper of the page's body, so it also finds dialogs, menus and toasts that were teleported.
 *
 * @example
 * await getPage().get('[role=dialog] button').trigger('click')
 */
export function getPage(...none: []): DOMWrapper<HTMLElement> {
  refuseArguments('getPage', none, 'To find an element, write getPage().get(selector).')
  return featureFor<{ page: typeof getPage }>('wholeApp', 'getPage()').page()
}
