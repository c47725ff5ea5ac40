import { nearestName } from './nearest-name'

export type Rule = [expected: string, accepts: (value: unknown) => boolean]

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export const aBoolean: Rule = ['true or false', (value) => typeof value === 'boolean']
export const anObject: Rule = ['an object', isRecord]
export const aString: Rule = ['a string', (value) => typeof value === 'string']
export const aFunction: Rule = ['a function', (value) => typeof value === 'function']

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.slice(0, 5).map(show).join(', ')}]`
  if (isRecord(value)) return `{ ${Object.keys(value).slice(0, 5).join(', ')} }`
  return typeof value === 'string' ? `'${value}'` : typeof value === 'function' ? 'a function' : String(value)
}

/** Throws on an unknown key, naming the nearest valid one, and on a value that its rule refuses. */
export function validate(where: string, given: unknown, rules: Record<string, Rule>, prefix = ''): void {
  if (!isRecord(given))
    throw new TypeError(`${where}: the options must be an object, but got ${show(given)}.`)
  const known = Object.keys(rules)
  for (const [key, value] of Object.entries(given)) {
    if (!known.includes(key)) {
      throw new TypeError(
        `${where}: unknown option "${prefix}${key}". Did you mean "${prefix}${nearestName(key, known)}"?\n` +
          `Valid options: ${known.join(', ')}.`,
      )
    }
    const [expected, accepts] = rules[key]!
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`${where}: option "${prefix}${key}" must be ${expected}, but got ${show(value)}.`)
    }
  }
}

/** Gives the argument back, or throws if its rule refuses it. */
export function checkArgument<T>(caller: string, value: T, [expected, accepts]: Rule): T {
  if (accepts(value)) return value
  throw new TypeError(`${caller} takes ${expected}, but got ${show(value)}.`)
}

/** For a function without parameters. `instead` says what the caller may have meant. */
export function refuseArguments(caller: string, args: unknown[], instead: string): void {
  if (args[0] !== undefined)
    throw new TypeError(`${caller} takes no arguments, but got ${show(args[0])}.\n${instead}`)
}
