import type { Router } from 'vue-router'
import type { Navigation } from '../../environment/libraries/navigation'
import { propertyOf, rawOf, type Instance } from '../../environment/libraries/vue'
import { isRouter } from '../../environment/libraries/vue-router'
import { isVueRouterMock, readRouterSpies } from '../../environment/libraries/vue-router-mock'
import { CannotKnow } from '../cannot-know'
import type { Names } from '../check-name'
import { findRuntime } from '../runtime'
import { findComponent, refuseOtherVue, wrongSubject } from './component'
import { whyUnused } from './unused'

interface Reading {
  router: Router
  /** Absent for a router that is not being recorded. */
  knownNavigations?: Navigation[]
  /** Throws for a router that is not being recorded. */
  navigations(): Navigation[]
  routeNames(): Names
  whyUnused(): string | undefined
}

function routerOf(instance: Instance): Router {
  const runtime = findRuntime()
  const injected = [...(runtime?.libraries.routerBuilds ?? [])].map(
    ({ routerKey }) => instance.appContext.provides[routerKey as symbol],
  )
  const ofFramework = runtime?.framework?.router
  const candidates = [propertyOf(instance, '$router'), injected.find(Boolean), ofFramework].filter(Boolean)
  if (candidates.length === 0) {
    refuseOtherVue(instance, 'router')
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
  // `global.mocks` and `useRouter()` may give two routers; the one that has moved is the one in use.
  const routers = [...new Set(candidates.map(rawOf))]
  const used = routers.filter((one) => runtime?.router.recorderOf(one)?.navigations.length)
  if (used.length > 1)
    throw new CannotKnow(
      'this component has used two routers, one as `$router` and one from `useRouter()`.\nPass the router itself.',
    )
  return used[0] ?? routers[0]!
}

export function readRouter(subject: unknown): Reading {
  const component = findComponent(subject)
  const router = component
    ? routerOf(component.instance)
    : isRouter(subject)
      ? rawOf(subject)
      : wrongSubject(subject, ' or a router')
  const runtime = findRuntime()
  const recorder = runtime?.router.recorderOf(router)
  const mocked = runtime?.router.mockedOf(router)
  mocked?.timing.catchUp()
  const pending = recorder?.pending.findLast(({ record }) => record.outcome === 'pending')?.record
  if (pending) {
    const site = String(pending.site ?? '')
    throw new CannotKnow(
      `a navigation is still pending: ${pending.to.fullPath}${site && `, from ${site}`}.\nWait for it first: await flushNavigation()`,
    )
  }
  const knownNavigations =
    recorder?.navigations ?? (isVueRouterMock(router) ? readRouterSpies(router) : undefined)
  if (component && knownNavigations?.length === 0 && runtime?.libraries.isMocked('vue-router', 'useRouter')) {
    throw new CannotKnow(
      "this test file mocks `useRouter`, so the component may have navigated with that mock.\nRemove the mock of 'vue-router', or assert on the mock's own spies.",
    )
  }
  return {
    router,
    knownNavigations,
    whyUnused() {
      const framework = runtime?.framework
      if (router === framework?.router) return framework.whyNavigationsAreUnseen()
      if (component || !recorder) return undefined
      return whyUnused('router', router, (one) =>
        Boolean(runtime!.router.recorderOf(one)?.navigations.length),
      )
    },
    navigations() {
      if (knownNavigations) return knownNavigations
      throw new CannotKnow(
        'this router is not being recorded.\nMount a component with it, or call injectRouter(router), before the code under test runs.',
      )
    },
    routeNames() {
      const areAll = !mocked?.setup.acceptsAnyRoute && !isVueRouterMock(router)
      const places = [...(areAll ? router.getRoutes() : []), ...(knownNavigations ?? []).map(({ to }) => to)]
      return {
        names: areAll ? places.flatMap(({ name }) => (typeof name === 'string' ? name : [])) : [],
        areAll,
      }
    },
  }
}
