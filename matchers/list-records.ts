import type { CallSite } from '../environment/kernel/call-site'
import { onOneLine } from './print'

const MOST_ROWS = 10

/** The numbered list of what happened. A long one keeps its ends, and the records that the message is about. */
export function listRecords<T extends { site?: CallSite }>(
  heading: string,
  records: T[],
  show: (record: T) => string,
  about: T[] = [],
): string[] {
  if (records.length === 0) return [`${heading}: none`]
  const last = records.length - 1
  const wanted = [...about.slice(0, 4).map((record) => records.indexOf(record)), 0, 1, 2]
  const kept = new Set(records.length <= MOST_ROWS ? records.keys() : wanted)
  for (let index = last; index >= 0 && kept.size < MOST_ROWS; index--) kept.add(index)

  const rows = [...kept]
    .sort((a, b) => a - b)
    .map((index) => ({
      index,
      text: `${String(index + 1).padStart(String(last + 1).length)}. ${onOneLine(show(records[index]!))}`,
    }))
  const width = Math.min(60, Math.max(...rows.map(({ text }) => text.length)))
  return [
    `${heading}:`,
    ...rows.flatMap(({ index, text }, at) => {
      const skipped = index - (rows[at - 1]?.index ?? -1) - 1
      const row = `  ${text.padEnd(width)}    ${records[index]!.site ?? ''}`.trimEnd()
      return skipped > 0 ? [`  … ${skipped} more`, row] : [row]
    }),
  ]
}
