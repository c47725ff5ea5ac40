// All that knows Nuxt is in this folder, which is loaded only under `environment: 'nuxt'`.
import type { RouterFramework } from '../../environment/features/router/router'
import { kindsOf } from '../../environment/features/cleanup/options'
import { isPinia } from '../../environment/libraries/pinia'
import { noteWrapped } from '../../environment/libraries/test-utils'
import { nameOf, shownNameKey, type Instance } from '../../environment/libraries/vue'
import type { Runtime } from '../../matchers/runtime'
import { followLinks } from './follow-links'
import {
  findNuxtApp,
  isAnsweredByNuxt,
  isNuxtsOwnApp,
  isSuspendedHelper,
  remakeDollarFetch,
  type NuxtApp,
} from './nuxt-app'
import { adoptRouter, whyUnseen } from './nuxt-router'
import { snapshotNuxtData, snapshotNuxtState } from './snapshot-nuxt'

/**
 * Nuxt's environment has observers that do nothing. They are hidden until the result is called, so that ours, which a
 * test can fire, take their place.
 */
export function hideIdleObservers(): () => void {
  const idle = ['IntersectionObserver', 'ResizeObserver'].map((name) => [name, Reflect.get(globalThis, name)])
  for (const [name] of idle) Reflect.set(globalThis, name, undefined)
  return () =>
    idle.forEach(([name, value]) => Reflect.get(globalThis, name) ?? Reflect.set(globalThis, name, value))
}

/** Nuxt's `mountSuspended` renders a renamed copy of the component, and sends its events through the outermost wrapper. */
function noteCopy(instance: Instance): void {
  const wrapper = instance.root.subTree?.component
  if (!isSuspendedHelper(instance.parent) || !wrapper) return
  noteWrapped(wrapper, instance)
  const name = nameOf({ type: { ...instance.type, name: undefined } })
  Object.defineProperty(instance.type, shownNameKey, { value: name, configurable: true })
}

/** Makes Nuxt's router and Pinia the test's, and puts its state back after each test. */
export function joinNuxt(runtime: Runtime): void {
  const { kernel, libraries } = runtime
  const cleans = kindsOf(runtime.options.cleanup)
  let started: { nuxt: NuxtApp; prepareRouter: ReturnType<typeof adoptRouter> } | undefined

  function startedFor(caller: string): NonNullable<typeof started> {
    if (started) return started
    throw new Error(
      `${caller} acts on Nuxt's app, which has not started yet. Nuxt starts it just before the file's first test.\n` +
        `Call ${caller} in a test, a \`beforeEach\` or a \`beforeAll\`.`,
    )
  }

  const framework: RouterFramework = {
    prepare: (caller, options) => startedFor(caller).prepareRouter(options),
    whyUnseen,
  }

  function adopt(): void {
    const nuxt = !started && kernel.scope === kernel.file && findNuxtApp()
    if (!nuxt) return
    const vue = libraries.newest.get('vue')
    started = { nuxt, prepareRouter: adoptRouter(runtime, nuxt, cleans.nuxtRoute) }
    framework.router = nuxt.$router
    if (runtime.options.router) kernel.file.defer(followLinks(nuxt, vue))
    if (isPinia(nuxt.$pinia)) runtime.pinia.adopt(nuxt.$pinia, cleans.nuxtStores)
    if (cleans.nuxtData) kernel.putBackAfterEach(() => snapshotNuxtData(nuxt, vue))
    if (cleans.nuxtState) kernel.putBackAfterEach(() => snapshotNuxtState(nuxt, vue))
  }

  runtime.apps.useFramework({ owns: isNuxtsOwnApp, beforeSetup: noteCopy })
  runtime.router.useFramework(framework)
  runtime.requests.useFramework(isAnsweredByNuxt)
  remakeDollarFetch()
  runtime.pinia.useFramework(() => [startedFor('mockPinia()').nuxt.$pinia].find(isPinia))
  kernel.use({ afterHook: adopt })
}
