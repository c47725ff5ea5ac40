function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2
}

function cells(ours, theirs, quantity, digits) {
  const middle = (runs) => median(runs.map((run) => run[quantity])).toFixed(digits)
  if (!ours[0][quantity]) return ['not measured', '']

  const ratios = ours.map((run, round) => run[quantity] / theirs[round][quantity])
  const range = `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`
  return [`${middle(ours)} / ${middle(theirs)}`, `${median(ratios).toFixed(2)} (${range})`]
}

/** A Markdown table, from rows of a name and each side's runs. A ratio is the median of those of the rounds. */
export function formatTable(rows) {
  const lines = [
    ['Comparison', 'Seconds', 'Ratio (range)', 'Peak MB', 'Ratio (range)'],
    ...rows.map(([name, ours, theirs]) => [
      name,
      ...cells(ours, theirs, 'seconds', 1),
      ...cells(ours, theirs, 'megabytes', 0),
    ]),
  ]
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)))
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n')
}
