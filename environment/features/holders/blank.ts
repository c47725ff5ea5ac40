import type { Modules } from '../../libraries/libraries'

/** Without text, these show nothing. The last are Test Utils' stubs. */
const containers = /^(?:div|span|section|aside|[ou]l|transition-(?:group-)?stub)$/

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

/** The same question for what a render gave, turned round. Any component but Vue's own wrappers is taken to show something. */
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
