import { snapshotSessionHistory } from '../../libraries/jsdom'
import type { Undo } from '../../kernel/undo'
import type { Watch } from '../../kernel/watch'

export function watchUrl(history: History, document: Document): Watch {
  function snapshot(): Undo {
    const { URL: url } = document
    const { state } = history
    return snapshotSessionHistory(history, document) ?? (() => history.replaceState(state, '', url))
  }

  const { URL: url } = document
  const revert = snapshot()
  return {
    revert,
    setAside() {
      if (document.URL === url) return () => {}
      const redo = snapshot()
      revert()
      return redo
    },
  }
}
