import { putBackAfterEach } from '../cleanup/lasting-mocks'
import { readStoreCall } from '../../libraries/call'
import type { Runtime } from '../../runtime'
import { validate } from '../../kernel/validate'
import { copyState } from './copy-store-options'
import { contextRules } from './option-rules'
import { snapshotState } from '../../libraries/snapshot-state'
import { StoreRecorder } from './store-recorder'

export function mockActionContext(runtime: Runtime, options: Record<string, unknown> = {}): object {
  validate('mockActionContext', options, contextRules)
  const { scope, spies, libraries } = runtime
  const recorder = new StoreRecorder(runtime)
  const state = copyState(options.state)
  const getters = { ...(options.getters as object) }
  const values = {
    state,
    getters,
    rootState: options.rootState ? copyState(options.rootState) : state,
    rootGetters: options.rootGetters ? { ...options.rootGetters } : getters,
  }
  const [commit, dispatch] = (['commit', 'dispatch'] as const).map((method) => {
    const spy = spies.create(method === 'commit' ? () => {} : () => Promise.resolve(), (args) => {
      const [type, payload] = readStoreCall(args)
      recorder.add(method, type, [payload])
    })
    putBackAfterEach(scope, spy.snapshot)
    scope.defer(spy.release)
    return spy.fn
  })
  const context = { ...values, commit, dispatch }
  putBackAfterEach(scope, () => snapshotState(context, libraries.newest.get('vue')))
  runtime.stores.register(context, recorder)
  return context
}
