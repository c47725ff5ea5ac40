import type { Pinia } from 'pinia'
import { intercept } from '../../kernel/intercept'
import { combine, snapshotLists, type Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { insideOf } from '../../libraries/pinia'
import { snapshotState } from '../../libraries/snapshot-state'
import { rawOf } from '../../libraries/vue'

/** Remembers a Pinia's stores, their state, actions and subscribers, and its plugins. */
export function snapshotPinia(pinia: Pinia, vue: Modules['vue']): () => boolean {
  const inside = insideOf(pinia)
  const { _s: stores, _p: plugins, _a: app } = inside
  const before = new Set(stores.values())
  const restoreState = snapshotState(pinia.state.value, vue)
  const restorePlugins = snapshotLists([plugins])
  const undos: Undo[] = []
  for (const store of before) {
    const actions = Object.entries(rawOf(store)).filter(([, value]) => typeof value === 'function')
    undos.push(() => Object.assign(store, Object.fromEntries(actions)))
    for (const method of ['$subscribe', '$onAction'])
      undos.push(intercept(rawOf(store), method, (call, args) => undos[undos.push(call(...args)) - 1]))
  }
  return () => {
    combine(...undos.splice(0))()
    for (const store of stores.values()) if (!before.has(store)) store.$dispose()
    restorePlugins()
    inside._a = app
    return restoreState()
  }
}
