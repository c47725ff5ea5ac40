import type { RunnerSpy } from '../kernel/host'
import type { Services } from '../kernel/kernel'
import type { Scope } from '../kernel/scope'
import { isSpy } from '../kernel/spies'

export interface SpyCall {
  args: unknown[]
  order: number
  result?: RunnerSpy['mock']['results'][number]
  /** How a promise that the call returned has ended. Only Vitest's spies tell. */
  settled?: { type: string; value: unknown }
}

/** Reads the spies that the user has put in the place of globals. A spy that tests share still has the calls of earlier ones. */
export class SpyCalls<Name extends string> {
  private readonly spies = new Map<RunnerSpy, Name>()
  private readonly owners = new WeakMap<object, Scope>()

  constructor(
    private readonly kernel: Services,
    private readonly names: readonly Name[],
  ) {}

  /** Call often, as before and after each hook: a spy may be taken away, and is read only if it was seen. */
  readonly find = (): void => {
    for (const name of this.names) {
      const value: unknown = Reflect.get(globalThis, name)
      if (isSpy(value)) this.spies.set(value, name)
    }
  }

  readonly begin = (scope: Scope): void => this.end(scope.parent ?? scope)

  /** The calls that have no owner yet were made in this scope. */
  readonly end = (scope: Scope): void => {
    this.find()
    for (const spy of this.spies.keys())
      for (const args of spy.mock.calls) if (!this.owners.has(args)) this.owners.set(args, scope)
  }

  /** For a global that is no longer ours: why its calls cannot be read. */
  doubt(name: Name, records: string): string | undefined {
    if (!isSpy(Reflect.get(globalThis, name)))
      return `\`${name}\` has been replaced by a function that is not a spy, so ${records} went unseen.\nRemove that stub, or make it a spy.`
    if (!this.kernel.isBesideOtherTests) return undefined
    return `concurrent tests share the spy on \`${name}\`, so their ${records} cannot be told apart.\nRemove it, or leave out \`concurrent\`.`
  }

  /** The calls that the running test and the suites around it have made, also to a spy that has since been replaced. */
  of(name: Name): SpyCall[] {
    this.find()
    const { scope } = this.kernel
    return [...this.spies].flatMap(([{ mock }, global]) =>
      (global === name ? mock.calls : []).flatMap((args, at) =>
        scope.isWithin(this.owners.get(args) ?? scope)
          ? {
              args,
              order: mock.invocationCallOrder[at]!,
              result: mock.results[at],
              settled: mock.settledResults?.[at],
            }
          : [],
      ),
    )
  }
}
