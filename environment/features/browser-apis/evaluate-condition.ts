/** Evaluates a CSS condition made of `not`, `and`, `or` and brackets, given the truth of each innermost part. */
export function evaluateCondition(condition: string, holds: (part: string) => boolean): boolean {
  const text = condition.trim()
  const words: string[] = ['']
  let depth = 0
  for (const character of text) {
    if (character === '(') depth++
    if (character === ')') depth--
    if (depth === 0 && /\s/.test(character)) words.push('')
    else words[words.length - 1] += character
  }
  const terms = words.filter(Boolean)
  const evaluate = (term: string): boolean => evaluateCondition(term, holds)
  if (terms[0] === 'not') return !evaluate(terms.slice(1).join(' '))
  if (terms[1] === 'and') return terms.filter((term) => term !== 'and').every(evaluate)
  if (terms[1] === 'or') return terms.filter((term) => term !== 'or').some(evaluate)
  return terms.length === 1 && /^\(.*\)$/s.test(text) ? evaluate(text.slice(1, -1)) : holds(text)
}
