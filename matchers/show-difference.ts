import { isPlainObject } from '../environment/libraries/copy-data'
import { isAsymmetric, type Context } from './context'
import { isEqual } from './is-equal'
import { onOneLine, print } from './print'

const MOST_DIFFERENCES = 6

interface Difference {
  path: string
  expected: string
  received: string
}

/** The first few places where two values differ. It stops early, so a huge payload costs little. */
export function findDifferences(
  context: Context,
  expected: unknown,
  received: unknown,
  root: string,
  show: (value: unknown, path: string) => string = (value) => print(value),
): Difference[] {
  const found: Difference[] = []

  function compare(want: any, got: any, path: string, depth: number): void {
    if (found.length > MOST_DIFFERENCES || isEqual(context, got, want)) return
    const arrays = Array.isArray(want) && Array.isArray(got)
    const before = found.length
    if (depth < 8 && !isAsymmetric(want) && (arrays || (isPlainObject(want) && isPlainObject(got)))) {
      for (const key of new Set([...Object.keys(want), ...Object.keys(got)])) {
        if (found.length > MOST_DIFFERENCES) return
        const own = (owner: any): unknown => (Object.hasOwn(owner, key) ? owner[key] : undefined)
        compare(own(want), own(got), arrays ? `${path}[${key}]` : `${path}.${key}`, depth + 1)
      }
    }
    if (found.length === before)
      found.push({ path: onOneLine(path), expected: show(want, path), received: show(got, path) })
  }

  compare(expected, received, root, 0)
  return found
}

export function showDifferences({ utils }: Context, heading: string, differences: Difference[]): string[] {
  if (differences.length === 0) return []
  return [
    '',
    `${heading} (${utils.EXPECTED_COLOR('- expected')}, ${utils.RECEIVED_COLOR('+ received')}):`,
    ...differences
      .slice(0, MOST_DIFFERENCES)
      .flatMap(({ path, expected, received }) => [
        utils.EXPECTED_COLOR(`  - ${path}: ${expected}`),
        utils.RECEIVED_COLOR(
          `  + ${path}: ${received}${received === expected ? ' (prints the same, but is not equal)' : ''}`,
        ),
      ]),
    ...(differences.length > MOST_DIFFERENCES ? ['  … and more'] : []),
  ]
}
