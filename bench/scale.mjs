import { countTests } from './generate-app.mjs'
import { measure } from './measure.mjs'
import { formatTable } from './table.mjs'

const PARTS = 5

/**
 * Runs each set-up once, with no compiled code cached, and gives a table of what each fifth of the files cost: its
 * time, and the peak memory of the runner's own process and of its workers.
 */
export async function scale(root, chosen, { files, workers }) {
  const ends = Array.from({ length: PARTS }, (_, part) => Math.ceil(((part + 1) * files) / PARTS))
  const rows = [['Set-up', ...ends.map((end) => `To file ${end}`)]]

  for (const setup of chosen.length > 0 ? chosen : ['jest-ours', 'vitest-plugin']) {
    const side = { setup, suite: 'components', cold: true, workers }
    const { startedAt, filesEndedAt, samples } = await measure(root, side, countTests(side.suite, files))
    const times = [startedAt, ...ends.map((end) => filesEndedAt[end - 1])]
    const parts = ends.map((_, part) => {
      const [from, to] = times.slice(part)
      const within = samples.filter(({ time }) => time > from && time <= to)
      const peak = (of) => Math.max(0, ...within.map((sample) => sample[of])).toFixed(0)
      const memory = within[0]?.runner ? `, ${peak('runner')} + ${peak('workers')} MB` : ''
      return `${((to - from) / 1000).toFixed(1)} s${memory}`
    })
    rows.push([setup, ...parts])
  }
  return formatTable(rows)
}
