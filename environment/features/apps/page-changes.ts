import type { Undo } from '../../kernel/undo'
import { childrenOf, unspied } from '../../libraries/dom'

/** One thing that was added to the page. */
export interface PageChange {
  isThere(): boolean
  redo: Undo
}

/** The classes, styles and other attributes of an element, each by a name of its own. */
function featuresOf(element: HTMLElement): Map<string, PageChange> {
  const { classList, style } = element
  const features = new Map<string, PageChange>()
  for (const name of classList)
    features.set(`.${name}`, { isThere: () => classList.contains(name), redo: () => classList.add(name) })
  for (const name of Array.from(style)) {
    const value = style.getPropertyValue(name)
    features.set(`${name}:${value}`, {
      isThere: () => style.getPropertyValue(name) === value,
      redo: () => style.getPropertyValue(name) || style.setProperty(name, value),
    })
  }
  for (const { name, value } of Array.from(element.attributes)) {
    if (name === 'class' || name === 'style') continue
    features.set(`${name}=${value}`, {
      isThere: () => element.getAttribute(name) === value,
      redo: () => element.hasAttribute(name) || element.setAttribute(name, value),
    })
  }
  return features
}

function changeOf(node: Node, parent: Node): PageChange {
  const { textContent } = node
  // With a test's text in it, a container stays away until its library adds to it again. See `reviveOnUse`.
  const redo = (): unknown =>
    node.isConnected || node.textContent !== textContent || unspied(parent).appendChild(node)
  return { isThere: () => node.isConnected, redo }
}

/** The result lists what has been added to `html` and `body` since this call. */
export function trackPageChanges({ documentElement, body }: Document): () => PageChange[] {
  const roots = [documentElement, body].filter(Boolean)
  const before = roots.map((root) => ({
    root,
    features: featuresOf(root),
    children: new Set(childrenOf(root)),
  }))
  return () =>
    before.flatMap(({ root, features, children }) => [
      ...[...featuresOf(root)].flatMap(([name, change]) => (features.has(name) ? [] : change)),
      ...childrenOf(root).flatMap((node) => (children.has(node) ? [] : changeOf(node, root))),
    ])
}
