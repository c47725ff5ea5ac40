import type { Component } from 'vue'
import { realSetTimeout } from '../../environment/kernel/real-timers'
import { isSuspended, type Instance } from '../../environment/libraries/vue'
import type { Started } from './nuxt-app'
import { isMeant, isNuxtError, unwrap } from './nuxt-errors'
import type { NuxtRouter } from './nuxt-router'

/** Runs the middleware of a page load. On such a load, Nuxt shows its error page for whatever middleware refuses. */
async function arrive(
  started: Started & { router: NuxtRouter },
  url: string,
  showError: (error: unknown) => void,
): Promise<void> {
  const { runtime, nuxt, router } = started
  const { scope } = runtime.kernel
  // Vue Router warns of a path that has no page. A test of the 404 page has claimed that error, and need not claim both.
  const isErrorClaimed = (): boolean =>
    scope.log.own.some((one) => one.kind === 'error' && Reflect.get(one, 'claimed'))
  let loading!: Promise<string | undefined>
  runtime.warnings.excuse(() => (loading = router.load(url)), isErrorClaimed)
  try {
    const statusMessage = await loading
    if (statusMessage) showError({ statusCode: 404, statusMessage })
  } catch (error) {
    if (!isMeant(error)) throw unwrap(error)
    if (!nuxt.payload.error) showError(error)
  }
}

/** `mountApp`: opens Nuxt's root component, or else `component`, at a URL. */
export async function openApp(
  started: Started & { router: NuxtRouter },
  component: object | undefined,
  url: string,
  given: Record<string, any>,
): Promise<object> {
  const { runtime, nuxt, vue, importAsUser } = started
  const { scope } = runtime.kernel
  const { showError } = await importAsUser('#app/composables/error')
  const Root: Component = component ?? (await importAsUser('#build/root-component.mjs')).default
  const { errorHandler } = nuxt.vueApp.config
  const options = {
    ...given,
    global: { ...given.global, config: { ...(errorHandler && { errorHandler }), ...given.global?.config } },
  }
  await arrive(started, url, showError)
  if (component) return runtime.mounting.suspended(component, options)

  const errors: unknown[] = []
  let isOpening = true
  let shell!: Instance
  function setup(): () => unknown {
    shell = vue.getCurrentInstance()!
    vue.onErrorCaptured((error) => {
      if (!isOpening || (!isNuxtError(error) && shell.appContext.config.errorHandler)) return undefined
      if (isNuxtError(error)) showError(error)
      else errors.push(error)
      return false
    })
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
