import { intercept, replace } from '../../kernel/intercept'
import { combine } from '../../kernel/undo'

/**
 * A library may make its container once and keep it. Having removed a node from the body, we put it back
 * as soon as anything is added to it, without the text that the last test left there.
 */
export function reviveOnUse(container: Element): void {
  const shelter = container.parentNode
  const leftovers = new Set(container.querySelectorAll('*'))
  const observer = new MutationObserver((changes) => {
    const change = changes.find(({ addedNodes }) => addedNodes.length > 0)
    if (change) revive(change.target)
  })
  observer.observe(container, { childList: true, subtree: true })

  // The observer reports a moment later, and happy-dom's only after a timeout. An assertion right after the call needs these.
  const stop = combine(
    () => observer.disconnect(),
    ...[container, ...leftovers].flatMap((receiver) =>
      ['appendChild', 'insertBefore', 'append', 'prepend'].map((method) =>
        intercept(receiver, method, (call, args) => {
          const result = call(...args)
          revive(receiver)
          return result
        }),
      ),
    ),
  )

  function revive(receiver: Node): void {
    stop()
    if (container.parentNode && container.parentNode !== shelter) return
    const stale = new Set<Node>(
      [...receiver.childNodes].filter((node) => leftovers.has(node as Element) && node.textContent),
    )
    for (const node of stale) receiver.removeChild(node)
    if (stale.size > 0) {
      // The library may still have a timer that removes them.
      const { removeChild } = receiver
      replace(receiver, 'removeChild', (node: Node) =>
        stale.has(node) && !node.parentNode ? node : removeChild.call(receiver, node),
      )
    }
    container.ownerDocument.body?.appendChild(container)
  }
}
