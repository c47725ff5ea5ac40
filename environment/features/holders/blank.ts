import type { Modules } from '../../libraries/libraries'
import { nodesOf, type Instance } from '../../libraries/vue'

/** Without text, these show nothing. The last are Test Utils' stubs. */
const containers = /^(?:div|span|section|aside|[ou]l|transition-(?:group-)?stub)$/

/** The nodes of a tree that are in none of its others, in order. */
export function topsOf(root: Instance): Node[] {
  const nodes = new Set(nodesOf(root))
  return [...nodes].filter((node) => !nodes.has(node.parentNode!))
}

export const showsSomething = (node: any): boolean =>
  node?.nodeType === 1
    ? !containers.test(node.localName) || Boolean(node.textContent.trim())
    : node?.nodeType === 3 && Boolean(node.data.trim())

/** The same, except for what `v-show` hides. */
export const isInSight = (node: any): boolean =>
  node.nodeType === 1
    ? node.style?.display !== 'none' &&
      (!containers.test(node.localName) || [...node.childNodes].some(isInSight))
    : showsSomething(node)

/** Whether what a render gave would show nothing. Any component but Vue's own wrappers is taken to show something. */
export function isBlank(vue: Modules['vue'], content: any): boolean {
  // Every slot is called, so that all reads are seen.
  if (Array.isArray(content)) return !content.map((one) => isBlank(vue, one)).includes(false)
  if (!vue.isVNode(content)) return typeof content === 'boolean' || !String(content ?? '').trim()
  const { type, props, children }: any = content
  if (type === vue.Comment) return true
  const isClear =
    typeof type === 'string'
      ? containers.test(type) && !props?.innerHTML && !props?.textContent
      : typeof type === 'symbol' ||
        type === vue.Teleport ||
        /^transition(?:-?group)?$/i.test(type.displayName ?? type.name)
  return isClear && isBlank(vue, children?.default ? children.default() : children)
}
