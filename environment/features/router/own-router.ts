import type { RouteLocationRaw, Router } from 'vue-router'
import { intercept } from '../../kernel/intercept'
import { isStartLocation } from '../../libraries/vue-router'
import { combine, type Undo } from '../../kernel/undo'
import { installOnKeeper } from './install-on-keeper'
import { placeOf } from './navigation'
import type { RouterRecorder } from './router-recorder'
import { isVueRouterMock, resolveLeniently } from './vue-router-mock'

const traversals = ['go', 'back', 'forward']

/** Records a router that an app brought, and changes nothing about how it navigates. */
export function watchOwnRouter(recorder: RouterRecorder): Undo {
  const { router } = recorder
  return combine(
    recorder.listen(),
    ...['push', 'replace'].map((method) =>
      intercept(router, method, (call, args) =>
        isVueRouterMock(router)
          ? trackMockPush(recorder, args[0], () => call(...args))
          : recorder.trackPush(args[0], () => call(...args)),
      ),
    ),
    ...traversals.map((method) =>
      intercept(router, method, (call, args) =>
        recorder.trackTraversal(`${method}(${args})`, () => call(...args)),
      ),
    ),
  )
}

/** Unless it has a guard to run, vue-router-mock sets the route itself, and no hook hears of it. */
function trackMockPush(recorder: RouterRecorder, to: RouteLocationRaw, push: () => unknown): unknown {
  const router = recorder.router as Router & { getPendingNavigation(): Promise<unknown> }
  const place = resolveLeniently(router, to)
  const before = router.currentRoute.value
  const result = push()
  if (result === router.getPendingNavigation()) return recorder.trackPush(to, () => result)
  const after = router.currentRoute.value
  if (result) recorder.recordDirectly({ outcome: 'finished', to: after === before ? place : placeOf(after) })
  return result
}

const parked = new WeakMap<Router, { wake: Undo; unmount: Undo }>()

/**
 * Unmounting its last app would send the router back to its start, which a suite that never unmounted does not
 * expect. So we hold it where it is. It may never be used again, so meanwhile it ignores the browser's history.
 */
export function park(router: Router, staysInUse: boolean): void {
  if (parked.has(router) || isStartLocation(router.currentRoute.value)) return
  const { unmount } = installOnKeeper(router)
  const { listening } = router
  if (!staysInUse) router.listening = false
  const wake = combine(
    () => (router.listening = listening),
    ...traversals.map((method) => intercept(router, method, (call, args) => (wake(), call(...args)))),
  )
  parked.set(router, { wake, unmount })
}

/** Call once another app has installed the router. */
export function unpark(router: Router): void {
  parked.get(router)?.wake()
  parked.get(router)?.unmount()
  parked.delete(router)
}
