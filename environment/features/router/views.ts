import type { RouteLocationNormalized, RouteRecordNormalized } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { guardSetsOf } from '../../libraries/vue-router'

export type GuardName = 'beforeRouteEnter' | 'beforeRouteUpdate' | 'beforeRouteLeave'

/** Vue Router's own rule: a function that does not look like a component loads one. */
export function isLazyView(view: unknown): view is () => Promise<any> {
  return typeof view === 'function' && !['displayName', 'props', '__vccOpts'].some((key) => key in view)
}

export function unwrapModule(loaded: any): any {
  return loaded?.__esModule ||
    loaded?.[Symbol.toStringTag] === 'Module' ||
    (loaded?.default && !loaded.render && !loaded.setup)
    ? loaded.default
    : loaded
}

export function guardOf(view: any, name: GuardName): AnyFunction | undefined {
  return (view?.__vccOpts ?? view)?.[name]
}

function viewsOf(record: RouteRecordNormalized): unknown[] {
  return Object.values(record.components ?? {})
}

export function isSameRecord(a: RouteRecordNormalized, b: RouteRecordNormalized): boolean {
  return (a.aliasOf ?? a) === (b.aliasOf ?? b)
}

/** Whether a route's or a component's guard, or a lazy view, lies between two locations. */
export function hasObstacle(from: RouteLocationNormalized, to: RouteLocationNormalized): boolean {
  const within = (record: RouteRecordNormalized, route: RouteLocationNormalized): boolean =>
    route.matched.some((other) => isSameRecord(other, record))

  const holdsUpLeaving = (record: RouteRecordNormalized): boolean => {
    const stays = within(record, to)
    const { updateGuards, leaveGuards } = guardSetsOf(record)
    const name = stays ? 'beforeRouteUpdate' : 'beforeRouteLeave'
    const hasOption = Object.entries(record.components ?? {}).some(
      ([slot, view]) => record.instances[slot] && guardOf(view, name),
    )
    return hasOption || (stays ? updateGuards : leaveGuards).size > 0
  }
  const holdsUpEntering = (record: RouteRecordNormalized): boolean =>
    !within(record, from) &&
    (Boolean(record.beforeEnter) ||
      viewsOf(record).some((view) => isLazyView(view) || guardOf(view, 'beforeRouteEnter')))

  return from.matched.some(holdsUpLeaving) || to.matched.some(holdsUpEntering)
}
