/** Edits from one text to the other. Swapping two neighbours is one. */
function distance(a: string, b: string): number {
  let twoAbove: number[] = []
  let above = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? twoAbove[j - 1]! + 1 : Infinity
      row.push(Math.min(swap, row[j]! + 1, above[j + 1]! + 1, above[j]! + (a[i] === b[j] ? 0 : 1)))
    }
    ;[twoAbove, above] = [above, row]
  }
  return above[b.length]!
}

/** The candidate with the fewest edits from `name`, if it takes no more than `mostEdits`. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
  mostEdits = Infinity,
): string | undefined {
  const wanted = name.slice(0, 100).toLowerCase()
  let nearest: string | undefined
  let least = mostEdits + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least) continue
    const edits = distance(wanted, candidate.slice(0, 100).toLowerCase())
    if (edits < least) [nearest, least] = [candidate, edits]
  }
  return nearest
}
