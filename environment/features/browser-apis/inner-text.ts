import { isRendered } from './geometry'
import type { Page } from './page'

/** Text, or the number of line breaks that must stand there. */
type Piece = string | number

// Stands for a space that may collapse, until the pieces are joined.
const soft = '\uFFFF'

function piecesOf(element: Element, inherited: { whiteSpace: string; transform: string }): Piece[] {
  const style = getComputedStyle(element)
  const whiteSpace = style.whiteSpace || inherited.whiteSpace
  const transform = style.textTransform || inherited.transform
  const isFolded = element.localName === 'details' && !element.hasAttribute('open')
  return [...element.childNodes].flatMap((node): Piece[] => {
    if (isFolded && node.nodeName !== 'SUMMARY') return []
    if (node instanceof Text) {
      if (style.visibility === 'hidden') return []
      const { data } = node
      const text =
        transform === 'uppercase' ? data.toUpperCase() : transform === 'lowercase' ? data.toLowerCase() : data
      const spaces = whiteSpace === 'pre-line' ? /[ \t]+/g : /[ \t\r\n]+/g
      return [/^(pre|pre-wrap|break-spaces)$/.test(whiteSpace) ? text : text.replace(spaces, soft)]
    }
    if (!(node instanceof Element) || /^(script|style|textarea|noscript)$/.test(node.localName)) return []
    const { display } = getComputedStyle(node)
    if (display === 'none') return []
    if (node.localName === 'br') return ['\n']
    const inner = piecesOf(node, { whiteSpace, transform })
    if (display === 'table-cell') return node.nextElementSibling ? [...inner, '\t'] : inner
    const breaks =
      node.localName === 'p' ? 2 : /^(block|flex|grid|list-item|table(-row|-caption)?)$/.test(display) ? 1 : 0
    return breaks ? [breaks, ...inner, breaks] : inner
  })
}

function renderedText(element: Element): string {
  let [text, line, breaks] = ['', '', 0]
  for (const piece of [...piecesOf(element, { whiteSpace: '', transform: '' }), 0]) {
    if (typeof piece === 'string') {
      line += piece
      continue
    }
    const collapsed = line
      .replace(/\uFFFF+/g, soft)
      .replace(/^\uFFFF|\uFFFF$|\uFFFF(?=[\n\t])|(?<=[\n\t])\uFFFF/g, '')
    if (collapsed) [text, breaks] = [text + '\n'.repeat(text ? breaks : 0) + collapsed, 0]
    ;[line, breaks] = ['', Math.max(breaks, piece)]
  }
  return text.replaceAll(soft, ' ')
}

export function supplyInnerText(page: Page): void {
  page.supply(HTMLElement.prototype, {
    get innerText(): string {
      const element = this as unknown as HTMLElement
      return isRendered(element) ? renderedText(element) : element.textContent
    },
    set innerText(text: string | null) {
      const element = this as unknown as HTMLElement
      const lines = String(text === null ? '' : text).split(/\r\n|[\r\n]/)
      const nodes = lines.flatMap((line, index) => [
        index > 0 ? element.ownerDocument.createElement('br') : '',
        line,
      ])
      element.replaceChildren(...nodes.filter(Boolean))
    },
  })
}
