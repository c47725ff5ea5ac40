import type { RunnerSpy } from '../../kernel/host'
import { recordCall, type Call } from '../../libraries/call'
import { Log } from '../../kernel/log'
import { isUsersSpy } from '../../kernel/spies'
import type { Runtime } from '../../runtime'

export type StoreMethod = 'commit' | 'dispatch'

export interface StoreRecord extends Call {
  /** The entry in `mock.calls` of the user's spy that this call came through, so that it is not counted twice. */
  via?: RunnerSpy['mock']['calls'][number]
}

/** What one Vuex store, action context or Pinia was asked to do. */
export class StoreRecorder {
  readonly logs: Record<StoreMethod, Log<StoreRecord>> = { commit: new Log(), dispatch: new Log() }

  constructor(private readonly runtime: Runtime) {}

  /** `method` is what the store has now under that name, which may be a spy of the user's that called through. */
  add(kind: StoreMethod, name: string, args: unknown[], method?: unknown, ignored?: string): void {
    const { scope, spies } = this.runtime
    const log = this.logs[kind]
    const record: StoreRecord = { ...recordCall(name, args), order: spies.now(), ignored }
    if (isUsersSpy(method)) {
      const { calls, results } = method.mock
      // Vitest 3 has no result for a call under way.
      const underWay =
        results.length < calls.length
          ? calls.length - 1
          : results.findLastIndex(({ type }) => type === 'incomplete')
      record.via = calls[underWay]
    }
    log.add(scope, record)
  }

  read(kind: StoreMethod): StoreRecord[] {
    return this.logs[kind].seenFrom(this.runtime.scope)
  }

  clear(): void {
    for (const log of Object.values(this.logs)) log.clear(this.runtime.scope)
  }
}
