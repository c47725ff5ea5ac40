import { combine, type Undo } from '../../kernel/undo'
import { childrenOf, unspied } from '../../libraries/dom'
import { reviveOnUse } from './revive-on-use'
import type { Tracker } from '../../kernel/tracker'

export type RenderedNodes = Record<'renderedNodes' | 'abandonedNodes', () => Set<unknown>>

/** Tracks the direct children of some elements. It leaves alone the nodes of an app that is still mounted. */
export function trackNodes(parents: Element[], { renderedNodes, abandonedNodes }: RenderedNodes): Tracker {
  const renderedBefore = renderedNodes()
  const lists = parents.map((parent) => ({ parent, before: childrenOf(parent) }))
  const addedTo = (parent: Element, before: ChildNode[]): ChildNode[] => {
    const known = new Set(before)
    return childrenOf(parent).filter((node) => !known.has(node))
  }

  function restoreRemoved(parent: Element, before: ChildNode[], rendered: Set<unknown>): void {
    let next: Node | null = null
    for (const node of before.toReversed()) {
      const droppedByItsApp = renderedBefore.has(node) && !rendered.has(node)
      if (node.parentNode !== parent && !droppedByItsApp) unspied(parent).insertBefore(node, next)
      if (node.parentNode === parent) next = node
    }
  }

  return {
    revert() {
      const [rendered, abandoned] = [renderedNodes(), abandonedNodes()]
      for (const { parent, before } of lists) {
        let shelter: DocumentFragment | undefined
        for (const node of addedTo(parent, before)) {
          if (rendered.has(node)) continue
          // An app that stays mounted may render again, and Vue then needs its teleported nodes to have a parent.
          if (abandoned.has(node)) (shelter ??= parent.ownerDocument.createDocumentFragment()).append(node)
          else node.remove()
          if (node instanceof Element && parent.localName === 'body') reviveOnUse(node)
        }
        restoreRemoved(parent, before, rendered)
      }
    },
    setAside: () =>
      combine(
        ...lists
          .filter(({ parent }) => parent.localName !== 'html')
          .flatMap(({ parent, before }) => addedTo(parent, before).map((node) => hide(node, parent))),
      ),
  }
}

/** An app may re-render while hidden, so the node keeps a parent, and its place among Vue's empty anchors. */
function hide(node: ChildNode, parent: Element): Undo {
  if (node.nodeType === node.TEXT_NODE && !node.nodeValue) return () => {}
  const shelter = parent.ownerDocument.createDocumentFragment()
  const place = parent.ownerDocument.createTextNode('')
  node.replaceWith(place)
  shelter.append(node)
  return () => {
    if (place.isConnected) place.replaceWith(shelter)
    else (parent.isConnected ? parent : parent.ownerDocument.body).append(shelter)
  }
}
