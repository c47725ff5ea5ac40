import type { Services } from '../../kernel/kernel'
import { validate } from '../../kernel/validate'
import { readStoreCall, recordStoreCall } from '../../libraries/call'
import type { Libraries } from '../../libraries/libraries'
import { snapshotState } from '../../libraries/snapshot-state'
import { copyState } from './copy-store-options'
import { contextRules } from './options'

export function createActionContext(
  kernel: Services,
  libraries: Libraries,
  options: Record<string, unknown>,
): object {
  validate('mockActionContext', options, contextRules)
  const state = copyState(options.state)
  const getters = { ...(options.getters as object) }
  const [commit, dispatch] = (['commit', 'dispatch'] as const).map((method) => {
    const behaviour = method === 'commit' ? () => {} : () => Promise.resolve()
    const spy = kernel.spies.create(behaviour, (args) =>
      recordStoreCall(kernel, context, readStoreCall(method, args)),
    )
    kernel.putBackAfterEach(spy.snapshot)
    kernel.scope.defer(spy.release)
    return spy.fn
  })
  const rootState = options.rootState ? copyState(options.rootState) : state
  const rootGetters = options.rootGetters ? { ...options.rootGetters } : getters
  const context: object = { state, getters, rootState, rootGetters, commit, dispatch }
  kernel.putBackAfterEach(() => snapshotState(context, libraries.newest.get('vue')))
  return context
}
