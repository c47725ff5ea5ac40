type Paint = (text: string) => string

/** The part of `this` in a matcher that Jest and Vitest share. */
export interface Context {
  isNot?: boolean
  promise?: string
  customTesters?: unknown[]
  equals(a: unknown, b: unknown, testers?: never[]): boolean
  utils: {
    iterableEquality: unknown
    EXPECTED_COLOR: Paint
    RECEIVED_COLOR: Paint
  }
}

export interface Result {
  pass: boolean
  message(): string
}

export type Matcher = (this: Context, subject: unknown, ...args: unknown[]) => Result

/** As `toEqual` compares. */
export function isEqual(context: Context, received: unknown, expected: unknown): boolean {
  return context.equals(received, expected, [
    ...(context.customTesters ?? []),
    context.utils.iterableEquality,
  ] as never[])
}

export function isAsymmetric(value: unknown): value is { asymmetricMatch(other: unknown): boolean } {
  return typeof (value as { asymmetricMatch?: unknown } | null | undefined)?.asymmetricMatch === 'function'
}
