import { findRunning, type Running } from '../kernel/current'
import type { RunnerSpy } from '../kernel/host'
import type { Services } from '../kernel/kernel'
import type { Happening } from '../kernel/log'
import type { Scope } from '../kernel/scope'
import { isUsersSpy } from '../kernel/spies'
import { copyData } from './copy-data'
import type { Libraries } from './libraries'
import { untracked } from './untracked'
import type { StoreMethod } from './vuex'

export type { StoreMethod }

/** An event, a mutation or an action. */
export interface Call extends Happening {
  kind: 'emit' | StoreMethod
  name: string
  args: unknown[]
  /** The component that emitted it, or the id of the Pinia store that ran it. */
  by?: unknown
  /** Why the arguments were not copied, so that later changes show in them. */
  byReference?: 'payload' | 'budget'
  /** Why this call had no effect; it is then shown, and not counted. */
  ignored?: string
  /** Its place among the calls of all spies. */
  order?: number
  /** The entry in `mock.calls` of the user's spy that this call came through, so that it is not counted twice. */
  via?: RunnerSpy['mock']['calls'][number]
  /** Why this record cannot be trusted; a matcher that it would sway throws this. */
  doubt?: string
  /** Its place among records of other names is unknown. */
  unordered?: boolean
}

/** The most values that are copied of one payload, and of all payloads of one test. Small ones are always copied. */
export const copyLimits = { payload: 100_000, budget: 500_000, small: 200 }

export function recordCall(kernel: Services, source: object, call: Call): Call {
  return kernel.scope.log.add(source, { ...call, ...copyArguments(kernel, call.args), site: kernel.site() })
}

/** Whether so many more values of one payload may be copied, of which `earlier` have been. If so, they are counted. */
export function takeFromBudget(scope: Scope, count: number, earlier = 0): boolean {
  const left = scope.own<number>(copyLimits) ?? copyLimits.budget
  const size = earlier + count
  const fits = size <= copyLimits.small || (size <= copyLimits.payload && count <= left)
  if (fits && !scope.ended) scope.set(copyLimits, left - count)
  return fits
}

function copyArguments({ scope }: Services, args: unknown[]): Pick<Call, 'args' | 'byReference'> {
  if (args.every((arg) => typeof arg !== 'object' || arg === null)) return { args: [...args] }
  const left = scope.own<number>(copyLimits) ?? copyLimits.budget
  const limit = Math.max(copyLimits.small, Math.min(left, copyLimits.payload))
  const { libraries } = findRunning<Running & { libraries: Libraries }>() ?? {}
  const copy = (): ReturnType<typeof copyData<unknown[]>> => copyData(args, { limit })
  const copied = libraries?.vueIsLoaded ? untracked(libraries.newest.get('vue'), copy) : copy()
  if (copied || limit < copyLimits.payload) scope.set(copyLimits, left - (copied?.count ?? limit))
  return copied
    ? { args: copied.copy }
    : { args, byReference: limit < copyLimits.payload ? 'budget' : 'payload' }
}

/** `method` is what the store has now under that name, which may be a spy of the user's that called through. */
export function recordStoreCall(kernel: Services, store: object, call: Call, method?: unknown): void {
  const { calls = [], results = [] } = isUsersSpy(method) ? method.mock : {}
  // Vitest 3 has no result for a call under way.
  const underWay =
    results.length < calls.length
      ? calls.length - 1
      : results.findLastIndex(({ type }) => type === 'incomplete')
  recordCall(kernel, store, { ...call, order: kernel.spies.now(), via: calls[underWay] })
}

/** A `commit` or `dispatch`, from its arguments in either of Vuex's styles. */
export function readStoreCall(kind: StoreMethod, [first, second]: unknown[]): Call {
  const type = typeof first === 'object' ? (first as { type?: unknown } | null)?.type : undefined
  return { kind, name: String(type || first), args: [type ? first : second] }
}

/** `updateValue` and `update-value` are one event. */
export function isSameEvent(a: string, b: string): boolean {
  const camelize = (name: string): string =>
    name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
  return a === b || camelize(a) === camelize(b)
}
