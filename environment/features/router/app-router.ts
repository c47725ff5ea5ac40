// A router that an app brings: it is recorded, and nothing changes about how it navigates.
import type { RouteLocationRaw, Router } from 'vue-router'
import { intercept } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { placeOf } from '../../libraries/navigation'
import { isStartLocation } from '../../libraries/vue-router'
import { isVueRouterMock, resolveLeniently } from '../../libraries/vue-router-mock'
import { installAlone } from './provide'
import { asksToReplace, type Recorder } from './recorder'

const traversals = ['go', 'back', 'forward']

export function recordAppRouter(recorder: Recorder): Undo {
  const { router } = recorder
  recorder.followAfterHooks()
  return combine(
    recorder.listen(),
    ...['push', 'replace'].map((method) =>
      intercept(router, method, (call, args) =>
        isVueRouterMock(router)
          ? trackMockPush(recorder, args[0], method, () => call(...args))
          : recorder.trackPush(args[0], () => call(...args), { method }),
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
function trackMockPush(
  recorder: Recorder,
  to: RouteLocationRaw,
  method: string,
  push: () => unknown,
): unknown {
  const router = recorder.router as Router & { getPendingNavigation(): Promise<unknown> }
  const place = resolveLeniently(router, to)
  const before = router.currentRoute.value
  const result = push()
  if (result === router.getPendingNavigation()) return recorder.trackPush(to, () => result, { method })
  const after = router.currentRoute.value
  const reached = after === before ? place : placeOf(after)
  if (result) recorder.add({ outcome: 'finished', to: { ...reached, replace: asksToReplace(method, to) } })
  return result
}

const held = new WeakMap<Router, Undo>()

/**
 * Vue Router resets itself when its last app unmounts, which a suite that never unmounted does not expect. So before we
 * unmount, we install it in a dummy app. Until a test uses it again, it ignores what other routers do to the history.
 */
export function holdInPlace(router: Router, staysInUse: boolean): void {
  if (held.has(router) || isStartLocation(router.currentRoute.value)) return
  const { uninstall } = installAlone(router)
  const { listening } = router
  if (!staysInUse) router.listening = false
  const wake = combine(
    () => (router.listening = listening),
    ...traversals.map((method) => intercept(router, method, (call, args) => (wake(), call(...args)))),
  )
  held.set(router, combine(uninstall, wake))
}

/** Call once another app has installed the router. */
export function stopHoldingInPlace(router: Router): void {
  held.get(router)?.()
  held.delete(router)
}
