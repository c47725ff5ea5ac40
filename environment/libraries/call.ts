import { CallSite } from '../kernel/call-site'
import { COPY_LIMIT, copyData } from './copy-data'

/** An event, a mutation or an action. */
export interface Call {
  name: string
  args: unknown[]
  site?: CallSite
  /** The arguments were too large to copy, so later changes show in them. */
  byReference?: boolean
  /** Why this call had no effect; it is then shown, and not counted. */
  ignored?: string
  /** Its place among the calls of all spies. */
  order?: number
  /** Why this record cannot be trusted; a matcher that it would sway throws this. */
  doubt?: string
  /** Its place among records of other names is unknown. */
  unordered?: boolean
}

export function recordCall(name: string, args: unknown[]): Call {
  const copied = copyData(args, { limit: COPY_LIMIT })
  return { name, args: copied?.copy ?? args, byReference: !copied, site: new CallSite() }
}

/** The type and payload of a `commit` or `dispatch`, in either of Vuex's styles. */
export function readStoreCall([first, second]: unknown[]): [type: string, payload: unknown] {
  const type = typeof first === 'object' ? (first as { type?: unknown } | null)?.type : undefined
  return type ? [String(type), first] : [String(first), second]
}

/** `updateValue` and `update-value` are one event. */
export function isSameEvent(a: string, b: string): boolean {
  const camelize = (name: string): string =>
    name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
  return a === b || camelize(a) === camelize(b)
}
