import type { OptionTable } from '../../kernel/options'
import { aBoolean, isRecord, validate, type Rule } from '../../kernel/validate'

const defaults = {
  apps: true,
  dom: true,
  url: true,
  storage: true,
  config: true,
  timers: true,
  listeners: false,
  watchers: false,
}
export type Kinds = typeof defaults

export interface CleanupOptions {
  /** Id of the `div` that every test finds in the body; `false` for none. Default: `'app'`. */
  container?: string | false
  /** Ids of more empty `div`s. */
  teleportTargets?: string[]
  /** `false`, or an object that turns kinds of cleanup off or on. All are on by default but `listeners` and `watchers`. */
  cleanup?: boolean | Partial<Kinds>
  /** Report timers, watchers, sockets, and window or document listeners that outlive their test. Default: `'ignore'`. */
  leaks?: 'ignore' | 'warn' | 'fail'
  /** Names of packages whose leaks are not reported, such as `['some-chart']`. */
  ignoreLeaks?: string[]
}

const isId = (value: unknown): boolean => typeof value === 'string' && /^[^#\s]\S*$/.test(value)

const isPackageList = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.every((name) => typeof name === 'string' && /^(?:@[\w.-]+\/)?\w[\w.-]*$/.test(name))

/**
 * `moreKinds` are those that frameworks add.
 * @internal
 */
export function cleanupRule(moreKinds: string[]): Rule {
  const rules = Object.fromEntries([...Object.keys(defaults), ...moreKinds].map((kind) => [kind, aBoolean]))
  function isCleanup(value: unknown): boolean {
    if (isRecord(value)) validate('vitest-environment-vue', value, rules, 'cleanup.')
    return isRecord(value) || typeof value === 'boolean'
  }
  return ['true, false or an object', isCleanup]
}

export const cleanupOptionTable: OptionTable<CleanupOptions> = {
  container: ['app', ['an id (no "#", no spaces) or false', (value) => value === false || isId(value)]],
  teleportTargets: [
    [],
    ['a list of ids (no "#", no spaces)', (value) => Array.isArray(value) && value.every(isId)],
  ],
  cleanup: [true, cleanupRule([])],
  leaks: [
    'ignore',
    ["'ignore', 'warn' or 'fail'", (value) => ['ignore', 'warn', 'fail'].includes(value as string)],
  ],
  ignoreLeaks: [[], ["a list of package names, such as ['some-chart', '@scope/name']", isPackageList]],
}

/**
 * Which kinds are on: of our own, or else of a framework's.
 * @internal
 */
export function kindsOf<Some extends Record<string, boolean> = Kinds>(
  cleanup: boolean | Record<string, boolean | undefined>,
  kinds = defaults as object as Some,
): Some {
  const isOn = (kind: string, fallback: boolean): boolean =>
    typeof cleanup === 'object' ? (cleanup[kind] ?? fallback) : cleanup && fallback
  return Object.fromEntries(Object.entries(kinds).map(([kind, on]) => [kind, isOn(kind, on)])) as Some
}
