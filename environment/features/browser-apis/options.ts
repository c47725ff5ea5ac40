import { aBoolean, isRecord, validate, type Rule } from '../../kernel/validate'

/** Apps take another path when they detect one of these. */
const offByDefault = [
  'animations',
  'canvas',
  'eventSource',
  'idleCallback',
  'indexedDB',
  'innerText',
  'popover',
] as const
const onByDefault = [
  'blobs',
  'channels',
  'clipboard',
  'crypto',
  'css',
  'dataTransfer',
  'dialog',
  'events',
  'fetch',
  'fonts',
  'geometry',
  'matchMedia',
  'media',
  'observers',
  'performance',
  'scrolling',
  'streams',
  'structuredClone',
] as const
const names = [...offByDefault, ...onByDefault]

export type BrowserApiName = (typeof names)[number]

export interface BrowserApisOptions {
  /**
   * Supply the browser APIs that the DOM lacks. `true` leaves out `animations`, `canvas`, `eventSource`, `idleCallback`,
   * `indexedDB`, `innerText` and `popover`, and `'all'` includes them. An object turns single ones on or off. Default: `true`.
   *
   * @example
   * browserApis: { canvas: true, clipboard: false }
   */
  browserApis?: boolean | 'all' | (Partial<Record<BrowserApiName, boolean>> & ElementSizeOption)
}

interface ElementSizeOption {
  /** Give every element that is shown one box of this size, in pixels. Default: `false`. */
  elementSize?: { width: number; height: number } | false
}

const isLength = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0
const aBox: Rule = [
  'false, or { width, height } in pixels',
  (box) =>
    box === false ||
    (isRecord(box) && isLength(box.width) && isLength(box.height) && Object.keys(box).length === 2),
]

/** @internal */
export const elementSizeIn = ({
  browserApis,
}: BrowserApisOptions): { width: number; height: number } | undefined =>
  (typeof browserApis === 'object' && browserApis.elementSize) || undefined

export function checkBrowserApis(value: unknown): void {
  const where = 'vitest-environment-vue'
  const accepts = (given: unknown): boolean =>
    typeof given === 'boolean' || given === 'all' || isRecord(given)
  validate(where, { browserApis: value }, { browserApis: ["true, false, 'all' or an object", accepts] })
  if (isRecord(value))
    validate(
      where,
      value,
      { ...Object.fromEntries(names.map((name) => [name, aBoolean])), elementSize: aBox },
      'browserApis.',
    )
}

export function chosenApis({ browserApis: choice = true }: BrowserApisOptions): BrowserApiName[] {
  if (typeof choice !== 'object') return choice === 'all' ? names : choice ? [...onByDefault] : []
  return names.filter((name) => choice[name] ?? onByDefault.some((usual) => usual === name))
}
