/** `undefined` is for what is not understood, which `not` does not make true. */
export type Truth = boolean | undefined

/** Splits at each separator that is outside all brackets. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts = ['']
  let depth = 0
  for (const character of text) {
    if (character === '(') depth++
    if (character === ')') depth--
    if (depth === 0 && separator.test(character)) parts.push('')
    else parts[parts.length - 1] += character
  }
  return parts
}

/** Evaluates a CSS condition made of `not`, `and`, `or` and brackets, given the truth of each innermost part. */
export function evaluateCondition(
  condition: string,
  holds: (part: string, isInBrackets: boolean) => Truth,
  isInBrackets = false,
): Truth {
  const text = condition.trim()
  const terms = splitOutsideBrackets(text, /\s/).filter(Boolean)
  const evaluate = (term: string): Truth => evaluateCondition(term, holds)
  if (terms[0] === 'not') {
    const truth = evaluate(terms.slice(1).join(' '))
    return truth === undefined ? undefined : !truth
  }
  if (terms[1] === 'and' || terms[1] === 'or') {
    const truths = terms.filter((term) => term !== terms[1]).map(evaluate)
    const decisive = terms[1] === 'or'
    return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive
  }
  return terms.length === 1 && /^\(.*\)$/s.test(text)
    ? evaluateCondition(text.slice(1, -1), holds, true)
    : holds(text, isInBrackets)
}
