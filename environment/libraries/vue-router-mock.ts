// vue-router-mock's router, which tells its hooks of a navigation only if a guard ran.
import type { RouteLocationRaw, Router } from 'vue-router'
import { isSpy } from '../kernel/spies'
import { placeOf, type Navigation, type Place } from './navigation'

export function isVueRouterMock(router: Router): boolean {
  return 'setNextGuardReturn' in router && 'depth' in router
}

/** vue-router-mock accepts a name that it has no route for. */
export function resolveLeniently(router: Router, to: RouteLocationRaw): Place {
  try {
    return placeOf(router.resolve(to))
  } catch {
    return placeOf(to as object)
  }
}

/** The navigations of a vue-router-mock that no app has brought, from its spies; `undefined` if they cannot tell. */
export function readRouterSpies(router: Router): Navigation[] | undefined {
  const spies: unknown[] = [router.push, router.replace]
  // Only Node's `inspect` can tell at once how a promise has settled.
  const inspect = globalThis.process?.getBuiltinModule?.('util').inspect
  if (!inspect || !spies.every(isSpy)) return undefined
  const calls = spies.flatMap(({ mock }, method) =>
    mock.calls.map(([to], index) => ({
      to,
      replace: method === 1 || Object(to).replace === true,
      order: mock.invocationCallOrder[index]!,
      result: mock.results[index]!,
    })),
  )
  // Anything but a plain success means that a guard ran.
  const allPlain = calls.every(({ result }) =>
    /^Promise \{\s*undefined/.test(inspect(result.value, { depth: 0 })),
  )
  if (!allPlain || router.currentRoute.value.redirectedFrom) return undefined
  return calls
    .sort((a, b) => a.order - b.order)
    .map(({ to, replace }) => ({
      kind: 'navigate',
      outcome: 'finished',
      to: { ...resolveLeniently(router, to as RouteLocationRaw), replace },
    }))
}
