import type { Host, RunnerSpy } from './host'
import { replace, type AnyFunction } from './intercept'
import { combine, type Undo } from './undo'

export function isSpy(value: unknown): value is RunnerSpy {
  return typeof value === 'function' && Reflect.get(value, '_isMockFunction') === true
}

const ownMark = Symbol.for('vitest-environment-vue.spy')

/** A spy that the user made. The calls of our own spies are in the log, so no one needs to read those spies. */
export function isUsersSpy(value: unknown): value is RunnerSpy {
  return isSpy(value) && !Reflect.get(value, ownMark)
}

export interface Spy {
  /** What the user gets: the runner's spy, whose behaviour survives a reset of all mocks. */
  fn: AnyFunction
  /** Remembers the calls and any implementation that the user gave. */
  snapshot(): Undo
  release(): void
}

interface Pooled {
  spy: RunnerSpy
  forward: AnyFunction
  behaviour?: AnyFunction
}

/** Hands out the runner's spies. They are made on first use and reused, as Vitest keeps every spy until the file ends. */
export class Spies {
  private readonly free: Pooled[] = []
  private clock?: RunnerSpy

  constructor(private readonly host: Host) {}

  /** A number that sorts among the `invocationCallOrder`s of the user's own spies. */
  now(): number {
    const clock = (this.clock ??= this.host.createSpy())
    clock.mockClear()
    clock()
    return clock.mock.invocationCallOrder[0]!
  }

  /** `onCall` sees every call, whatever implementation the user gives the spy. `onReturn` gets what the caller is about to. */
  create(
    behaviour: AnyFunction,
    onCall?: (args: unknown[]) => void,
    onReturn?: (result: unknown) => void,
  ): Spy {
    let pooled: Pooled | undefined
    let released = false
    const take = (): Pooled => {
      if (!pooled) {
        pooled = (released ? undefined : this.free.pop()) ?? this.createPooled()
        pooled.behaviour = behaviour
      }
      return pooled
    }

    const fn = new Proxy((() => {}) as AnyFunction, {
      apply(_, receiver, args) {
        if (released) return behaviour(...args)
        onCall?.(args)
        const { spy, forward } = take()
        if (!spy.getMockImplementation()) spy.mockImplementation(forward)
        const result = Reflect.apply(spy, receiver, args)
        onReturn?.(result)
        return result
      },
      get: (_, key) => (key === '_isMockFunction' || key === ownMark ? true : Reflect.get(take().spy, key)),
      set: (_, key, value) => Reflect.set(take().spy, key, value),
      has: (_, key) => key in take().spy,
    })

    return {
      fn,
      snapshot() {
        const implementation = pooled?.spy.getMockImplementation()
        const lists = Object.entries(pooled?.spy.mock ?? {})
          .filter(([key, list]) => key !== 'lastCall' && Array.isArray(list))
          .map(([key, list]) => [key, [...list]] as const)
        return () => {
          if (!pooled) return
          pooled.spy.mockReset()
          if (implementation) pooled.spy.mockImplementation(implementation)
          for (const [key, items] of lists)
            for (const item of items) Reflect.get(pooled.spy.mock, key).push(item)
        }
      },
      release: () => {
        released = true
        if (!pooled) return
        pooled.spy.mockReset()
        pooled.behaviour = undefined
        this.free.push(pooled)
        pooled = undefined
      },
    }
  }

  /** Puts a spy in the place of each of these methods that the object has, unless the method is a spy already. */
  spyOnMethods(
    owner: object,
    names: readonly string[],
    onCall?: () => void,
    onReturn?: (result: unknown) => void,
  ): { spies: Spy[]; undo: Undo } {
    const plain = names.filter((name) => name in owner && !isSpy(Reflect.get(owner, name)))
    const spies = plain.map((name) => this.create(Reflect.get(owner, name), onCall, onReturn))
    const undos = spies.flatMap((spy, at) => [spy.release, replace(owner, plain[at]!, spy.fn)])
    return { spies, undo: combine(...undos) }
  }

  private createPooled(): Pooled {
    const pooled: Pooled = { spy: this.host.createSpy(), forward: (...args) => pooled.behaviour!(...args) }
    return pooled
  }
}
