/**
 * Gives events of a type a default action, which runs after their last listener unless one prevented it.
 * `actionFor` sees each event first, and returns nothing for one that has no such action.
 */
export function addDefaultAction(type: string, actionFor: (event: any) => (() => void) | undefined): void {
  // The window's own methods may be spies by the time of an event.
  const { addEventListener: listen, removeEventListener: unlisten } = EventTarget.prototype
  addEventListener(
    type,
    (event) => {
      const action = actionFor(event)
      if (!action) return
      const path = event.composedPath()
      const afterOthers = (seen: Event): void => {
        if (seen !== event || !(event.cancelBubble || event.currentTarget === path.at(-1))) return
        for (const target of path) unlisten.call(target, type, afterOthers)
        if (!event.defaultPrevented) action()
      }
      for (const target of path) listen.call(target, type, afterOthers)
    },
    true,
  )
}
