import { evaluateCondition, splitOutsideBrackets, type Truth } from './evaluate-condition'

export interface Screen {
  width: number
  height: number
  pixelRatio: number
  /** `screen` or `print`. */
  type: string
  /** Keywords by feature, in place of those below. */
  preferences: Map<string, string | undefined>
}

// A desktop with a mouse and no preferences.
const keywords: Record<string, string> = {
  hover: 'hover',
  'any-hover': 'hover',
  pointer: 'fine',
  'any-pointer': 'fine',
  'color-gamut': 'srgb',
  'display-mode': 'browser',
  'dynamic-range': 'standard',
  'forced-colors': 'none',
  'overflow-block': 'scroll',
  'overflow-inline': 'scroll',
  'prefers-color-scheme': 'light',
  'prefers-contrast': 'no-preference',
  'prefers-reduced-motion': 'no-preference',
  'prefers-reduced-transparency': 'no-preference',
  scripting: 'enabled',
  update: 'fast',
}

const lengths = { px: 1, em: 16, rem: 16, ch: 8, ex: 8, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6 }
const fixedUnits = { ...lengths, pt: 96 / 72, pc: 16, '': 1, x: 1, dppx: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }

const functions: Record<string, (...amounts: number[]) => number> = {
  '': Number,
  calc: Number,
  min: Math.min,
  max: Math.max,
  clamp: (low, amount, high) => Math.max(low!, Math.min(amount!, high!)),
}

/** A length, a resolution, a ratio or a calculation of them; `NaN` for anything else. */
function calculate(text: string, screen: Screen): number {
  const amountOf = (part: string): number => calculate(part.trim(), screen)
  // CSS asks for spaces around plus and minus, which tells them from signs.
  const terms = splitOutsideBrackets(text.replaceAll(/\s-\s/g, ' + -1 * '), /\+/)
  if (terms.length > 1) return terms.map(amountOf).reduce((a, b) => a + b)
  const factors = splitOutsideBrackets(terms[0]!, /\*/)
  if (factors.length > 1) return factors.map(amountOf).reduce((a, b) => a * b)
  const divisors = splitOutsideBrackets(text, /\//)
  if (divisors.length > 1) return divisors.map(amountOf).reduce((a, b) => a / b)
  const [, name = '', list] = /^([a-z]*)\((.*)\)$/s.exec(text) ?? []
  if (list) return functions[name]?.(...splitOutsideBrackets(list, /,/).map(amountOf)) ?? NaN
  const [vw, vh] = [screen.width / 100, screen.height / 100]
  const units: Record<string, number> = {
    ...fixedUnits,
    vw,
    vh,
    vmin: Math.min(vw, vh),
    vmax: Math.max(vw, vh),
  }
  const [, number, unit = ''] = /^(-?[\d.]+)([a-z]*)$/.exec(text) ?? []
  return Number(number) * (units[unit] ?? NaN)
}

function measure(term: string, screen: Screen): number {
  const { width, height, pixelRatio } = screen
  const features: Record<string, number> = {
    width,
    height,
    'aspect-ratio': width / height,
    resolution: pixelRatio,
    'pixel-ratio': pixelRatio,
    color: 8,
    'color-index': 0,
    monochrome: 0,
    grid: 0,
  }
  return features[term.replace(/^(-webkit-)?(device-)?/, '')] ?? calculate(term, screen)
}

function matchesFeature(feature: string, screen: Screen): Truth {
  const [name = '', value] = feature.split(':').map((part) => part.trim())
  const keyword =
    name === 'orientation'
      ? screen.height >= screen.width
        ? 'portrait'
        : 'landscape'
      : (screen.preferences.get(name) ?? keywords[name])
  if (keyword) return value ? keyword === value : !['none', 'no-preference'].includes(keyword)
  const bound = /(min|max)-/.exec(name)?.[1]
  const range = value
    ? `${name.replace(/(min|max)-/, '')} ${bound === 'min' ? '>=' : bound ? '<=' : '='} ${value}`
    : name
  const operators = range.match(/[<>]=?|=/g) ?? []
  const terms = range.split(/[<>]=?|=/).map((term) => term.trim())
  const amounts = terms.map((term) => measure(term, screen))
  const lacksUnit = /width|height|resolution/.test(range) && terms.some((term) => Math.abs(Number(term)) > 0)
  if (lacksUnit || amounts.some(Number.isNaN) || !terms.some((term) => /^-?[a-z][a-z-]*$/.test(term)))
    return undefined
  if (operators.length === 0) return amounts[0] !== 0
  return operators.every((operator, index) => {
    const difference = amounts[index]! - amounts[index + 1]!
    return operator.includes(Math.abs(difference) < 1e-9 ? '=' : difference < 0 ? '<' : '>')
  })
}

export function matchesMedia(list: string, screen: Screen): boolean {
  // A feature stands in brackets, and a media type does not. Only a list that is empty as a whole matches everything.
  const holds = (part: string, isInBrackets: boolean): Truth =>
    isInBrackets
      ? matchesFeature(part, screen)
      : /^[a-z-]+$/.test(part)
        ? part === 'all' || part === screen.type
        : undefined
  if (list.trim() === '') return true
  return splitOutsideBrackets(list.toLowerCase(), /,/).some((query) =>
    evaluateCondition(query.replace(/^\s*only\s/, ''), holds),
  )
}
