import { evaluateCondition } from './evaluate-condition'
import type { Page } from './page'

/** Whether this DOM understands it, which is what the code that asks goes on to rely on. */
function understands(part: string): boolean {
  const probe = document.createElement('div')
  const selector = /^selector\((.*)\)$/s.exec(part)?.[1]
  try {
    if (selector) return typeof probe.matches(selector) === 'boolean'
  } catch {
    return false
  }
  const [, property, value] = /^([\w-]+)\s*:\s*(.+)$/s.exec(part) ?? []
  if (!property || !value) return false
  probe.style.setProperty(property, value)
  const isKnown = property.startsWith('--') || property in probe.style
  return isKnown && probe.style.getPropertyValue(property) !== ''
}

function supports(condition: string, value?: string): boolean {
  return value === undefined
    ? evaluateCondition(String(condition), understands) === true
    : understands(`${condition}: ${value}`)
}

/** Code that finds `CSS` goes on to call `CSS.escape` without asking. */
function escape(text: string): string {
  return [...String(text)]
    .map((character, index, all) => {
      const code = character.codePointAt(0)!
      const isLeadingDigit = /\d/.test(character) && (index === 0 || (index === 1 && all[0] === '-'))
      if (code === 0) return '\uFFFD'
      if (code < 32 || code === 127 || isLeadingDigit) return `\\${code.toString(16)} `
      return code > 127 || /\w/.test(character) || (character === '-' && all.length > 1)
        ? character
        : `\\${character}`
    })
    .join('')
}

export function supplyCss(page: Page): void {
  page.supply(globalThis, { CSS: { supports, escape } })
  page.supply(CSS, { supports, escape })
}
