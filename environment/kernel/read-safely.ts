/** For reading what the user's code threw, whose getters may throw in turn. */
export function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read()
  } catch {
    return fallback
  }
}

/** Like `String`, but also for an object that refuses to become a text. */
export const textOf = (thrown: unknown): string => orElse(() => String(thrown), '[an object without a text]')
