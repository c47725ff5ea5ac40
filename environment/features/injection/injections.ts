import type { Runtime } from '../../runtime'

type Key = string | symbol
interface Injection {
  key: Key
  factory(): unknown
}

/** Values that `mockInjection` provides, made anew for each test. */
export class Injections {
  constructor(private readonly runtime: Runtime) {}

  mock<T>(key: Key, factory: () => T): () => T {
    if (typeof key !== 'string' && typeof key !== 'symbol') {
      throw new TypeError(
        `mockInjection(key, factory): the key must be a string or a symbol, but got ${String(key)}.`,
      )
    }
    if (typeof factory !== 'function') {
      throw new TypeError(
        'mockInjection(key, factory): the factory must be a function, so that each test gets a fresh value.\n' +
          'Write mockInjection(key, () => value).',
      )
    }
    const injection = { key, factory }
    this.runtime.scope.list<Injection>(this).unshift(injection)
    return () => this.valueOf(injection) as T
  }

  giveTo(provides: Record<Key, unknown>): void {
    for (const scope of this.runtime.scope.chain) {
      for (const injection of scope.own<Injection[]>(this) ?? []) {
        if (!Object.hasOwn(provides, injection.key)) provides[injection.key] = this.valueOf(injection)
      }
    }
  }

  private valueOf(injection: Injection): unknown {
    const { scope } = this.runtime
    return (scope.own<[unknown]>(injection) ?? scope.set(injection, [injection.factory()]))[0]
  }
}
