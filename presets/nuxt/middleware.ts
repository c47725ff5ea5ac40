import type { RouteLocationNormalizedLoaded } from 'vue-router'
import { intercept, replace, type AnyFunction } from '../../environment/kernel/intercept'
import { waitAtMost } from '../../environment/kernel/real-timers'
import { Scope } from '../../environment/kernel/scope'
import { snapshotLists } from '../../environment/kernel/undo'
import type { NuxtApp, Started } from './nuxt-app'
import { snapshotKeys } from './snapshot-nuxt'

type Route = RouteLocationNormalizedLoaded

const MOST_MILLISECONDS = 1000

/**
 * Nuxt 4.7 counts the middleware that is running, and clears its flag when the count is back at zero. After a middleware
 * that never ends it never is. From then on the flag lasts until its navigation ends, as it does in earlier versions.
 */
function giveUpPendingMiddleware(nuxt: NuxtApp): void {
  const isCounting = Boolean(nuxt._middlewareTo)
  delete nuxt._processingMiddleware
  delete nuxt._middlewareTo
  // On a prototype, since Nuxt would delete a property of the app's own.
  const flag = { get: () => Boolean(nuxt._middlewareTo), set() {} }
  if (isCounting) Object.setPrototypeOf(nuxt, Object.defineProperty({}, '_processingMiddleware', flag))
}

/**
 * A module may keep state that its middleware takes from the route, as `@nuxtjs/i18n` does with the locale. So that
 * middleware sees the way back. Whatever it returns, throws, requests or warns of is dropped.
 */
async function showWayBack(
  { runtime: { kernel }, nuxt }: Started,
  all: AnyFunction[],
  from: Route,
): Promise<true> {
  const scope = new Scope('test', kernel.scope)
  // Lets the rest of the state be put back first.
  await undefined
  const to = nuxt.$router.currentRoute.value
  async function runAll(): Promise<void> {
    for (const middleware of all) {
      try {
        if (!scope.ended) await nuxt.runWithContext(() => middleware(to, from))
      } catch {}
    }
  }
  const endFlag = replace(nuxt, '_processingMiddleware', true)
  await waitAtMost(MOST_MILLISECONDS, kernel.within(scope, runAll))
  endFlag()
  scope.runUndos([])
  scope.close()
  kernel.work.release(scope)
  return true
}

/** Puts back the lists of middleware and the route's `meta`, and leaves no middleware running. */
export function putMiddlewareBack(started: Started): void {
  const { nuxt, runtime } = started
  const { kernel } = runtime
  const router = nuxt.$router
  const ofPlugins = [...(nuxt._middleware?.global ?? [])]
  const endedInMiddleware = new WeakSet<Scope>()
  /** The last route that middleware has seen, if the test has navigated. */
  let lastSeen: Route | undefined

  if (ofPlugins.length > 0) nuxt._middleware!.global.unshift((to: Route) => void (lastSeen = { ...to }))

  // Once the flag is cleared, the `navigateTo` with which such a middleware ends would move a later test.
  for (const method of ['push', 'replace'])
    kernel.file.defer(
      intercept(router, method, (call, args) =>
        endedInMiddleware.has(kernel.owner) ? Promise.resolve() : call(...args),
      ),
    )

  kernel.putBackAfterEach(() => {
    const { meta } = router.currentRoute.value
    const seenBefore = lastSeen
    const undos = [
      snapshotLists(nuxt._middleware ? [nuxt._middleware.global] : []),
      snapshotKeys(() => nuxt._middleware?.named),
      // `setPageLayout` writes here.
      snapshotKeys(() => meta),
    ]
    return () => {
      for (const undo of undos) undo()
      if (nuxt._processingMiddleware) {
        endedInMiddleware.add(kernel.owner)
        giveUpPendingMiddleware(nuxt)
      }
      delete nuxt._middlewareTo
      const from = lastSeen
      lastSeen = seenBefore
      return from !== seenBefore && showWayBack(started, ofPlugins, from!)
    }
  })
}
