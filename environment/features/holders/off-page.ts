// The cleanup takes a library's elements off the page, and the library does not know.
import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'
import { unspied } from '../../libraries/dom'

interface Tree {
  library: string
  tops: Node[]
}

/** The ancestor that is, or was, a child of the body. */
export function outermostOf(node: Node): Node {
  const parent = node.parentElement
  return parent && parent !== node.ownerDocument!.body ? outermostOf(parent) : node
}

export function putOnPage(node: Node): void {
  if (!node.isConnected) unspied(node.ownerDocument!.body).appendChild(outermostOf(node))
}

/** All that was taken off the page with this node, unless there is text in it. */
function emptyElementsAround(node: Node): Element[] {
  const outermost = outermostOf(node) as Element
  const isEmpty = !node.isConnected && outermost.nodeType === 1 && !outermost.textContent.trim()
  return isEmpty ? [outermost, ...outermost.getElementsByTagName('*')] : []
}

/** A tree of Vue's `render` is better not found: the library would render into it again, and get its old state. */
const isApp = ({ tops }: Tree): boolean => tops.some((node) => node.parentElement?.hasAttribute('data-v-app'))

/** Lets a library remove its container, and find its holder, as if both were still on the page. */
export function coverForCleanup(kernel: Services, containers: WeakSet<Node>, holders: () => Tree[]): Undo {
  const lookUp = (method: string, matches: (element: Element, text: string) => boolean): Undo =>
    intercept(document, method, (call, args) => {
      const found = call(...args)
      if (found) return found
      for (const { library, tops } of holders().filter(isApp)) {
        const element = tops.flatMap(emptyElementsAround).find((one) => matches(one, args[0]))
        if (element && kernel.site().callers[0]?.package === library) return (putOnPage(element), element)
      }
      return found
    })
  return combine(
    lookUp('querySelector', (element, selector) => element.matches(selector)),
    lookUp('getElementById', (element, id) => element.id === id),
    intercept(document.body, 'removeChild', (call, [node]) =>
      containers.has(node) && !node.isConnected ? node : call(node),
    ),
  )
}
