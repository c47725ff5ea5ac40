import type { RouteRecordNormalized } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { guardSetsOf } from '../../libraries/vue-router'

export const guardNames = ['beforeRouteEnter', 'beforeRouteUpdate', 'beforeRouteLeave'] as const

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

export function guardOf(view: any, name: (typeof guardNames)[number]): AnyFunction | undefined {
  return (view?.__vccOpts ?? view)?.[name]
}

export function viewsOf(record: RouteRecordNormalized): [slot: string, view: any][] {
  return Object.entries((record.aliasOf ?? record).components ?? {})
}

/** The guards of the views that a record shows: first those in their options, then those from their `setup`. */
export function guardsOf(record: RouteRecordNormalized, set: 'leaveGuards' | 'updateGuards'): AnyFunction[] {
  const option = set === 'leaveGuards' ? 'beforeRouteLeave' : 'beforeRouteUpdate'
  const inOptions = viewsOf(record).flatMap(([slot, view]) =>
    record.instances?.[slot] ? (guardOf(view, option)?.bind(record.instances[slot]) ?? []) : [],
  )
  return [...inOptions, ...guardSetsOf(record)[set]]
}
