const declaration =
  /^(?:import\s*["'*{]|import\s+[\w$]+\s*(?:,|from\b)|import\.meta\b|export\s*[*{]|export\s+(?:default|const|let|var|function|class|async)\b)/

/** A quick look for module syntax, without parsing. It errs towards yes, which only costs a parse. */
export function mayBeEsModule(source: string): boolean {
  for (const { index } of source.matchAll(/\b(?:import|export)\b/g)) {
    if (!declaration.test(source.slice(index, index + 200))) continue
    if (
      source.startsWith('import.meta', index) ? !inLineComment(source, index) : startsStatement(source, index)
    ) {
      return true
    }
  }
  return false
}

function startsStatement(source: string, index: number): boolean {
  return /(?:^|[\n;})]|\*\/)\s*$/.test(source.slice(Math.max(0, index - 80), index))
}

function inLineComment(source: string, index: number): boolean {
  return /\n\s*(?:\/\/|\*)[^\n]*$/.test(source.slice(Math.max(0, index - 200), index))
}
