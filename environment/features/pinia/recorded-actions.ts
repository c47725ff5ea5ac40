import type { Pinia } from 'pinia'
import { Holds } from '../../kernel/holds'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import { recordStoreCall, type Call } from '../../libraries/call'
import { onEveryAction } from '../../libraries/pinia'

/** Records the actions of a Pinia for as long as a scope uses that Pinia. */
export class RecordedActions {
  private readonly holds = new WeakMap<Pinia, Holds>()

  constructor(private readonly kernel: Services) {}

  record(pinia: Pinia, scope: Scope): void {
    const start = (): Undo =>
      onEveryAction(pinia, ({ store, name, args }) =>
        recordStoreCall(
          this.kernel,
          pinia,
          { kind: 'dispatch', name: `${store.$id}/${name}`, args, by: store.$id },
          store[name],
        ),
      )
    if (!this.holds.has(pinia)) this.holds.set(pinia, new Holds(start))
    this.holds.get(pinia)!.add(scope)
  }

  /** `undefined` for a Pinia that is not being recorded. */
  callsOf(pinia: Pinia): Call[] | undefined {
    const { scope } = this.kernel
    return this.holds.get(pinia)?.covers(scope) ? scope.log.read(pinia) : undefined
  }
}
