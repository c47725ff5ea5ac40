import { comparisons, headline } from './comparisons.mjs'
import { countTests, testsPerFile } from './generate-app.mjs'
import { measure } from './measure.mjs'
import { measureReruns } from './measure-reruns.mjs'
import { median } from './median.mjs'
import { formatTable } from './table.mjs'

const label = ({ setup, suite, cold, reruns }) =>
  [setup, suite, cold && 'cold', reruns && `${reruns} reruns`].filter(Boolean).join(' ')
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

// Jest caches each file's transform. Vitest keeps nothing about the app, so one file fills our code cache.
async function warmUp(root, sides, files) {
  for (const side of sides.filter(({ setup, cold }) => setup.startsWith('jest') && !cold)) {
    await measure(root, side, countTests(side.suite, files))
  }
  for (const setup of new Set(sides.map((side) => side.setup).filter((name) => name.startsWith('vitest')))) {
    const side = { setup, suite: 'components', workers: 1 }
    await measure(root, { ...side, files: ['aisle-1.'] }, testsPerFile)
    // The plugin reuses a process, which has a cache of its own, only from two files up.
    if (setup.includes('plugin') && files > 1) {
      await measure(root, { ...side, files: ['aisle-1.', 'aisle-2.'] }, 2 * testsPerFile)
    }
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
