import { comparisons, headline } from './comparisons.mjs'
import { countTests } from './generate-app.mjs'
import { measure } from './measure.mjs'
import { measureReruns } from './measure-reruns.mjs'
import { median } from './median.mjs'
import { formatTable } from './table.mjs'

const label = ({ setup, suite, cold, reruns, workers }) =>
  [setup, suite, cold && 'cold', reruns && `${reruns} reruns`, workers && `${workers} workers`]
    .filter(Boolean)
    .join(' ')
const sidesOf = (names) =>
  new Map(names.flatMap((name) => comparisons[name]).map((side) => [label(side), side]))

/** Runs the chosen comparisons, or the usual ones if none is chosen, and gives their table. */
export async function compare(root, chosen, { files, rounds }) {
  const names = chosen.length > 0 ? chosen : Object.keys(headline)
  const results = new Map([...sidesOf(names).keys()].map((key) => [key, []]))
  await warmUp(root, [...sidesOf(names).values()], files)

  for (let round = 1; round <= rounds; round++) {
    const sides = [...sidesOf(names)]
    // The order is reversed every other round, so that a machine that drifts favours neither side.
    for (const [key, side] of round % 2 ? sides : sides.toReversed()) {
      const result = await (side.reruns
        ? measureReruns(root, side)
        : measure(root, side, countTests(side.suite, files)))
      results.get(key).push(result)
      console.error(
        `round ${round}: ${key}, ${result.seconds.toFixed(2)} s, ${result.megabytes.toFixed(0)} MB`,
      )
    }
  }

  return formatTable([
    ['Comparison', 'Seconds', 'Ratio (range)', 'Peak MB', 'Ratio (range)'],
    ...names.map((name) => {
      const [ours, theirs] = comparisons[name].map((side) => results.get(label(side)))
      const pairs = ours.map((run, round) => [run, theirs[round]])
      return [name, ...cells(pairs, 'seconds', 2), ...cells(pairs, 'megabytes', 0)]
    }),
  ])
}

// Vitest keeps nothing about the app, but Jest and this package do.
async function warmUp(root, sides, files) {
  // Watch mode begins with a whole run of its own.
  const needsIt = ({ setup, cold, reruns }) => /jest|ours|plugin/.test(setup) && !cold && !reruns
  for (const side of sides.filter(needsIt)) {
    await measure(root, side, countTests(side.suite, files))
  }
}

/** Each side's median, then the median of the rounds' ratios. */
function cells(pairs, quantity, digits) {
  if (!pairs[0][0][quantity]) return ['not measured', '']
  const middle = (side) => median(pairs.map((pair) => pair[side][quantity])).toFixed(digits)
  const ratios = pairs.map(([ours, theirs]) => ours[quantity] / theirs[quantity])
  const range = ` (${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})`
  return [`${middle(0)} / ${middle(1)}`, median(ratios).toFixed(2) + (pairs.length > 1 ? range : '')]
}
