import type { RunnerSpy } from '../kernel/host'
import type { Services } from '../kernel/kernel'
import type { Happening } from '../kernel/log'
import { isUsersSpy } from '../kernel/spies'
import { COPY_LIMIT, copyData } from './copy-data'

export type StoreMethod = 'commit' | 'dispatch'

/** An event, a mutation or an action. */
export interface Call extends Happening {
  kind: 'emit' | StoreMethod
  name: string
  args: unknown[]
  /** The component that emitted it, or the id of the Pinia store that ran it. */
  by?: unknown
  /** The arguments were too large to copy, so later changes show in them. */
  byReference?: boolean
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

export function recordCall(kernel: Services, source: object, call: Call): Call {
  const copied = copyData(call.args, { limit: COPY_LIMIT })
  const args = copied?.copy ?? call.args
  return kernel.scope.log.add(source, { ...call, args, byReference: !copied, site: kernel.site() })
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
