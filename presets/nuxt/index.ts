// All that knows Nuxt is in this folder. Apart from `options.ts`, it is loaded only under `environment: 'nuxt'`.
import { kindsOf } from '../../environment/features/cleanup/options'
import type { Framework } from '../../environment/libraries/framework'
import { isPinia } from '../../environment/libraries/pinia'
import { noteWrapped, wrappedBy } from '../../environment/libraries/test-utils'
import { nameOf, shownNameKey, type Instance } from '../../environment/libraries/vue'
import { findRuntime } from '../../matchers/runtime'
import { adviseOnMissingEndpoint, isAnsweredByNuxt, isRequestForIcons, remakeDollarFetch } from './endpoints'
import { followLinks } from './follow-links'
import { putHeadBack } from './head'
import { lendApp, lendRouteToLayout } from './lend-app'
import { findNuxtApp, isNuxtsOwnApp, isSuspendedHelper, type Started } from './nuxt-app'
import { errorOfStartIn, isMeant, recordErrors, unwrap } from './nuxt-errors'
import { NuxtRouter, whyNavigationsAreUnseen } from './nuxt-router'
import { openApp } from './open-app'
import { nuxtKinds } from './options'
import { putBackAfterEach } from './put-back'
import { hasErrorListenerOfApp, RouterHooks } from './router-hooks'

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
  // Each child of a recursive component is that copy too, and exposes through the same wrapper. Vue would warn of that.
  if (wrapper && wrappedBy(wrapper)?.type === instance.type) wrapper.exposed = null
  if (!isSuspendedHelper(instance.parent) || !wrapper) return
  noteWrapped(wrapper, instance)
  const name = nameOf({ type: { ...instance.type, name: undefined } })
  Object.defineProperty(instance.type, shownNameKey, { value: name, configurable: true })
}

/** Nuxt, for one test file. `importAsUser` knows Nuxt's aliases, such as `#app`. */
export function nuxtFramework(importAsUser: Started['importAsUser']): Framework {
  const routerHooks = new RouterHooks()
  let renderHead: (() => Promise<void> | undefined) | undefined
  let started: (Started & { router: NuxtRouter }) | undefined

  function startedFor(caller: string): NonNullable<typeof started> {
    if (started) return started
    throw new Error(
      `${caller} acts on Nuxt's app, which has not started yet. Nuxt starts it just before the file's first test.\n` +
        `Call ${caller} in a test, a \`beforeEach\` or a \`beforeAll\`.`,
    )
  }

  /** Nuxt starts in a `beforeAll` of its test utilities. */
  function adoptOnceStarted(): void {
    const runtime = findRuntime()!
    const { kernel, options } = runtime
    const nuxt = !started && kernel.scope === kernel.file && findNuxtApp()
    if (!nuxt) return
    const cleans = kindsOf(options.cleanup, nuxtKinds)
    const parts: Started = {
      runtime,
      nuxt,
      vue: runtime.libraries.newest.get('vue'),
      importAsUser,
      errorOfStart: errorOfStartIn(nuxt),
    }
    routerHooks.stop()
    started = { ...parts, router: new NuxtRouter(parts, cleans.nuxtRoute) }
    routerHooks.follow(kernel, nuxt.$router)
    if (options.router) kernel.file.defer(followLinks(nuxt, parts.vue))
    if (isPinia(nuxt.$pinia)) runtime.pinia.adopt(nuxt.$pinia, cleans.nuxtStores)
    kernel.file.defer(recordErrors(parts))
    if (cleans.nuxtHead) renderHead = putHeadBack(parts)
    putBackAfterEach(parts, { ...cleans, cookies: kindsOf(options.cleanup).storage })
  }

  return {
    beginFile(): void {
      remakeDollarFetch()
      const { kernel } = findRuntime()!
      kernel.file.defer(routerHooks.followStart(kernel))
    },
    afterHook: adoptOnceStarted,
    prepare: async () => renderHead?.(),
    end(scope): void {
      if (scope.kind === 'file' && started?.errorOfStart && started.runtime.options.failOnError)
        throw started.errorOfStart
    },
    stop: () => routerHooks.stop(),

    owns: isNuxtsOwnApp,
    equip: (target) => started && lendApp(started, target.app),
    beforeSetup(instance): void {
      noteCopy(instance)
      if (started) lendRouteToLayout(started, instance)
    },
    openApp: (...args) => openApp(startedFor('mountApp()'), ...args),

    get router() {
      return started?.nuxt.$router
    },
    prepareRouter: (caller, options) => startedFor(caller).router.prepare(options),
    whyNavigationsAreUnseen,
    isHandled: (error) =>
      isMeant(error) ||
      started!.router.rejectsMountWith(error) ||
      hasErrorListenerOfApp(started!.nuxt.$router),
    unwrap,

    findPinia: (caller) => [startedFor(caller).nuxt.$pinia].find(isPinia),

    answers: isAnsweredByNuxt,
    adviseOnMissingEndpoint,
    excusesRequest: isRequestForIcons,
  }
}
