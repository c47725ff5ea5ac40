import { trackEntries } from '../../kernel/tracker'
import type { Page } from './page'
import { refusal } from './refusal'

interface Entry {
  entryType: 'mark' | 'measure'
  name: string
  startTime: number
  duration: number
  detail: unknown
}

/** Marks and measures. Nothing is loaded or painted, so there are no entries of other types. */
export function supplyPerformance(page: Page): void {
  if ('getEntries' in performance) return
  const entries = new Set<Entry>()
  const find = (type?: string, name?: string): Entry[] =>
    [...entries]
      .filter((entry) => (type ?? entry.entryType) === entry.entryType && (name ?? entry.name) === entry.name)
      .sort((a, b) => a.startTime - b.startTime)
  const clear = (type: string) => (name?: string) =>
    find(type, name).forEach((entry) => entries.delete(entry))

  function add(fields: Entry): Entry {
    const entry = Object.defineProperty({ ...fields }, 'toJSON', { value: () => fields })
    entries.add(entry)
    return entry
  }

  function timeOf(point?: string | number): number | undefined {
    if (typeof point !== 'string') return point
    const time = point === 'navigationStart' ? 0 : find('mark', point).at(-1)?.startTime
    if (time === undefined)
      throw new DOMException(refusal('performance', `The mark '${point}' does not exist.`), 'SyntaxError')
    return time
  }

  function measure(name: string, from: string | PerformanceMeasureOptions = {}, to?: string): Entry {
    const options = typeof from === 'string' ? { start: from } : from
    const { duration, detail = null } = options
    const [start, end] = [timeOf(options.start), timeOf(to ?? options.end)]
    const endTime =
      end ?? (start === undefined || duration === undefined ? performance.now() : start + duration)
    const startTime = start ?? (duration === undefined ? 0 : endTime - duration)
    return add({ entryType: 'measure', name: String(name), startTime, duration: endTime - startTime, detail })
  }

  // On the class, from which fake timers take the names of the methods to keep.
  page.supply(Object.getPrototypeOf(performance), {
    mark: (name: string, { startTime = performance.now(), detail = null }: PerformanceMarkOptions = {}) =>
      add({ entryType: 'mark', name: String(name), startTime, duration: 0, detail }),
    measure,
    getEntries: () => find(),
    getEntriesByType: (type: string) => find(String(type)),
    getEntriesByName: (name: string, type?: string) => find(type, String(name)),
    clearMarks: clear('mark'),
    clearMeasures: clear('measure'),
    clearResourceTimings: clear('resource'),
  })
  page.sharedState.push(() =>
    trackEntries(
      () => new Map(entries.entries()),
      (entry, kept) => (kept ? entries.add(entry) : entries.delete(entry)),
    ),
  )
}
