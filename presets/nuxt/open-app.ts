import type { Component, ComponentPublicInstance } from 'vue'
import { realSetTimeout } from '../../environment/kernel/real-timers'
import { isSuspended, type Instance } from '../../environment/libraries/vue'
import type { Started } from './nuxt-app'
import { isMeant, isNuxtError, unwrap } from './nuxt-errors'
import type { NuxtRouter } from './nuxt-router'

type Parts = Started & { router: NuxtRouter }
type ShowError = (error: unknown) => void

/**
 * Runs the middleware of a page load. On such a load, Nuxt shows its error page for whatever middleware refuses.
 * Gives whether a middleware has sent the browser to another site.
 */
async function arrive({ runtime, nuxt, router }: Parts, url: string, showError: ShowError): Promise<boolean> {
  const { log } = runtime.kernel.scope
  const countLoads = (): number => log.own.filter(({ kind }) => kind === 'load').length
  const loadsBefore = countLoads()
  // Vue Router warns of a path that has no page. A test of the 404 page has claimed that error, and need not claim both.
  const isErrorClaimed = (): boolean =>
    log.own.some((one) => one.kind === 'error' && Reflect.get(one, 'claimed'))
  let loading!: Promise<string | undefined>
  nuxt.payload.error = undefined
  runtime.warnings.excuse(() => (loading = router.load(url)), isErrorClaimed)
  try {
    const statusMessage = await loading
    if (statusMessage && countLoads() > loadsBefore) return true
    if (statusMessage) showError({ statusCode: 404, statusMessage })
  } catch (error) {
    if (!isMeant(error)) throw unwrap(error)
    if (!nuxt.payload.error) showError(error)
  }
  return false
}

/** Mounts Nuxt's root component, and waits until it shows a page or the error page. */
async function mountRoot(
  { runtime, nuxt, vue }: Parts,
  Root: Component,
  options: Record<string, any>,
  showError: ShowError,
): Promise<object> {
  const { scope } = runtime.kernel
  const errors: unknown[] = []
  let isOpening = true
  let shell!: Instance

  function onError(error: unknown, from: ComponentPublicInstance | null): false | undefined {
    const refusesPage = isNuxtError(error) && !from?.$?.isMounted
    if (!isOpening || (!refusesPage && shell.appContext.config.errorHandler)) return undefined
    if (refusesPage) showError(error)
    else errors.push(error)
    return false
  }

  function setup(): () => unknown {
    shell = vue.getCurrentInstance()!
    vue.onErrorCaptured(onError)
    // Test Utils cannot find the nodes of a root that is a `<Suspense>`.
    return () => vue.h('div', vue.h(Root))
  }

  const wrapper = runtime.libraries.newest.get('@vue/test-utils').mount({ name: 'NuxtApp', setup }, options)
  const isBusy = (): boolean => isSuspended(shell.subTree) || !runtime.router.recorderOf(nuxt.$router)!.isIdle
  // Nuxt tells of a page that has rendered only if the app has `<NuxtPage>`, and never of its error page.
  do await new Promise<void>((resolve) => realSetTimeout(resolve, 1))
  while (isBusy() && errors.length === 0 && !scope.ended)
  isOpening = false
  if (errors.length > 0) throw errors[0]
  return wrapper
}

/** `mountApp`: opens Nuxt's root component, or else `component`, at a URL. */
export async function openApp(
  parts: Parts,
  component: object | undefined,
  url: string,
  given: Record<string, any>,
): Promise<object> {
  const { runtime, nuxt, importAsUser, errorOfStart } = parts
  if (errorOfStart) throw errorOfStart
  const { showError } = await importAsUser('#app/composables/error')
  const { errorHandler } = nuxt.vueApp.config
  const config = { ...(errorHandler && { errorHandler }), ...given.global?.config }
  const options = { ...given, global: { ...given.global, config } }
  // The router is at the page in each case, and one that was refused must not be shown.
  const hasLeft = await arrive(parts, url, showError)
  if (component && !hasLeft && !nuxt.payload.error) return runtime.mounting.suspended(component, options)
  const Root = hasLeft ? () => null : (await importAsUser('#build/root-component.mjs')).default
  return mountRoot(parts, Root, options, showError)
}
