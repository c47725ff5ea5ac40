import { evaluateCondition } from './evaluate-condition'

export interface Screen {
  width: number
  height: number
  pixelRatio: number
}

// A desktop with a mouse and no preferences.
const keywords: Record<string, string> = {
  hover: 'hover',
  'any-hover': 'hover',
  pointer: 'fine',
  'any-pointer': 'fine',
  'display-mode': 'browser',
  'forced-colors': 'none',
  'prefers-color-scheme': 'light',
  'prefers-contrast': 'no-preference',
  'prefers-reduced-motion': 'no-preference',
}

const units: Record<string, number> = { '': 1, px: 1, em: 16, rem: 16, x: 1, dppx: 1, dpi: 1 / 96 }

function amountOf(term: string, { width, height, pixelRatio }: Screen): number {
  const feature = term.replace(/^(-webkit-)?(device-)?/, '')
  const features: Record<string, number> = {
    width,
    height,
    'aspect-ratio': width / height,
    resolution: pixelRatio,
    'pixel-ratio': pixelRatio,
  }
  if (Object.hasOwn(features, feature)) return features[feature]!
  const [, number, unit = '', divisor = '1'] = /^([\d.]+)([a-z]*)(?:\s*\/\s*([\d.]+))?$/.exec(term) ?? []
  return (Number(number) * (units[unit] ?? NaN)) / Number(divisor)
}

function matchesFeature(feature: string, screen: Screen): boolean {
  const [name = '', value] = feature.split(':').map((part) => part.trim())
  const keyword =
    name === 'orientation' ? (screen.height >= screen.width ? 'portrait' : 'landscape') : keywords[name]
  if (keyword) return value ? keyword === value : !['none', 'no-preference'].includes(keyword)
  const bound = /(min|max)-/.exec(name)?.[1]
  const range = value
    ? `${name.replace(/(min|max)-/, '')} ${bound === 'min' ? '>=' : bound ? '<=' : '='} ${value}`
    : name
  const parts = range.split(/\s*([<>]=?|=)\s*/)
  if (parts.length === 1) return amountOf(name, screen) > 0
  return parts.every((operator, index) => {
    if (index % 2 === 0) return true
    const difference = amountOf(parts[index - 1]!, screen) - amountOf(parts[index + 1]!, screen)
    return (
      (operator.includes('=') && difference === 0) ||
      (operator[0] === '<' && difference < 0) ||
      (operator[0] === '>' && difference > 0)
    )
  })
}

export function matchesMedia(list: string, screen: Screen): boolean {
  const holds = (part: string): boolean =>
    ['', 'all', 'screen'].includes(part) || matchesFeature(part, screen)
  return list
    .toLowerCase()
    .split(',')
    .some((query) => evaluateCondition(query.replace(/^\s*only\s/, ''), holds))
}
