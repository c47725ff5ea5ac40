type Paint = (text: string) => string

/** The part of `this` in a matcher that Jest and Vitest share. */
export interface Context {
  isNot?: boolean
  promise?: string
  /** Ours: the matcher has failed, and is asked again as its test ends. It must change nothing. */
  isRetry?: boolean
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

export interface Asymmetric {
  asymmetricMatch(other: unknown): boolean
  /** What it was made with, such as the list of `arrayContaining`. */
  sample?: unknown
  /** It is from `expect.not`. */
  inverse?: boolean
}

export function isAsymmetric(value: unknown): value is Asymmetric {
  return typeof (value as Partial<Asymmetric> | null | undefined)?.asymmetricMatch === 'function'
}

/** The same matcher, made with a changed sample. */
export function withSample(matcher: Asymmetric, change: (sample: unknown) => unknown): Asymmetric {
  const sample = change(matcher.sample)
  return sample === matcher.sample
    ? matcher
    : Object.assign(Object.create(Object.getPrototypeOf(matcher)), matcher, { sample })
}

/** Such as `ArrayContaining`, for `expect.not` too. A custom matcher gives its own name. */
export const kindOf = (matcher: Asymmetric): string => String(matcher).replace('Not', '')
