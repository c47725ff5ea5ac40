import type { Undo } from '../../kernel/undo'
import type { Tracker } from '../../kernel/tracker'
import { snapshotSessionHistory } from '../../libraries/jsdom'

export function trackUrl(history: History, document: Document): Tracker {
  function snapshot(): Undo {
    const { URL: url } = document
    const { state } = history
    const replace = (): void => {
      if (document.URL === url && history.state === state) return
      // happy-dom follows a link to another origin, from which the history cannot lead back.
      Reflect.get(window, 'happyDOM')?.setURL?.(url)
      history.replaceState(state, '', url)
    }
    return snapshotSessionHistory(history, document) ?? replace
  }

  const { URL: newURL } = document
  const restore = snapshot()
  return {
    revert() {
      const { URL: oldURL } = document
      // Vue Router's mark. It would take the event for the user's going back, and run the app's guards.
      const hasRouter = (): boolean =>
        typeof history.state?.position === 'number' && 'current' in history.state
      const hadRouter = hasRouter()
      restore()
      if (oldURL === newURL) return false
      // Module-level state that mirrors the URL stays in step.
      if (!hadRouter && !hasRouter())
        window.dispatchEvent(new PopStateEvent('popstate', { state: history.state }))
      if (oldURL.split('#')[1] !== newURL.split('#')[1])
        window.dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL }))
      return true
    },
    setAside() {
      if (document.URL === newURL) return () => {}
      const redo = snapshot()
      restore()
      return redo
    },
  }
}
