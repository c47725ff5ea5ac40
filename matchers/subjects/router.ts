import type { Router } from 'vue-router'
import { findRuntime } from '../../environment/current-runtime'
import { propertyOf, rawOf, type Instance } from '../../environment/libraries/vue'
import type { Navigation } from '../../environment/features/router/navigation'
import { isRouter, isVueRouterMock, readRouterSpies } from '../../environment/features/router/vue-router-mock'
import { CannotKnow } from '../define-matcher'
import { findComponent, wrongSubject } from './component'

interface Reading {
  router: Router
  /** Absent for a router that is not being recorded. */
  knownNavigations?: Navigation[]
  /** Throws for a router that is not being recorded. */
  navigations(): Navigation[]
}

function routerOf(instance: Instance): Router {
  const candidates = [
    propertyOf(instance, '$router'),
    findRuntime()?.routers.injectedRouterOf(instance),
  ].filter(Boolean)
  if (candidates.length === 0) {
    throw new CannotKnow(
      "this component has no router.\nCall mockRouter() before mounting it, or install the app's own router with `global.plugins`.",
    )
  }
  if (!candidates.every(isRouter)) {
    throw new CannotKnow(
      "this component's router is a stand-in from `global.mocks` or `global.provide`, which does not navigate.\n" +
        "Remove it to use the test's router, or assert on its own spies.",
    )
  }
  const [router, other = router] = candidates.map((candidate) => rawOf(candidate as Router))
  const runtime = findRuntime()
  if (router === other) return router!
  // `global.mocks` and `useRouter()` give two routers; the one that has moved is the one in use.
  const used = [router!, other!].filter(
    (one) => runtime?.routers.recorderOf(one)?.log.seenFrom(runtime.scope).length,
  )
  if (used.length > 1)
    throw new CannotKnow(
      'this component has used two routers, one as `$router` and one from `useRouter()`.\nPass the router itself.',
    )
  return used[0] ?? router!
}

export function readRouter(subject: unknown): Reading {
  const component = findComponent(subject)
  const router = component
    ? routerOf(component.instance)
    : isRouter(subject)
      ? rawOf(subject)
      : wrongSubject(subject, ' or a router')
  const runtime = findRuntime()
  const recorder = runtime?.routers.recorderOf(router)
  const pending = recorder?.pending.at(-1)
  if (pending) {
    const site = String(pending.site ?? '')
    throw new CannotKnow(
      `a navigation is still pending: ${pending.description}${site && `, from ${site}`}.\n` +
        'Wait for it first: await flushNavigation()',
    )
  }
  const knownNavigations =
    recorder?.log.seenFrom(runtime!.scope) ?? (isVueRouterMock(router) ? readRouterSpies(router) : undefined)
  if (component && knownNavigations?.length === 0 && runtime?.libraries.isMocked('vue-router', 'useRouter')) {
    throw new CannotKnow(
      "this test file mocks `useRouter`, so the component may have navigated with that mock.\nRemove the mock of 'vue-router', or assert on the mock's own spies.",
    )
  }
  return {
    router,
    knownNavigations,
    navigations() {
      if (knownNavigations) return knownNavigations
      throw new CannotKnow(
        'this router is not being recorded.\nMount a component with it, or call injectRouter(router), before the code under test runs.',
      )
    },
  }
}
