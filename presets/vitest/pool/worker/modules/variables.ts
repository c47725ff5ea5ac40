import { Binding } from './binding'

type Setter = (value: unknown) => void

const { defineProperty } = Reflect

/** A running module's imports and exports. Its rewritten code calls these methods. */
export class Variables {
  setters: Setter[] = []
  /** In the order of the getters. */
  exported: Binding[] = []
  #getters: (() => unknown)[] = []

  bind(setters: Setter[], getters: (() => unknown)[]): void {
    this.setters = setters
    this.#getters = getters
    this.exported = getters.map(() => new Binding())
  }

  /** Passes the new values of some exports on to their importers. */
  changed<T>(indexes: number[], result?: T): T | undefined {
    for (let at = 0; at < indexes.length; at++) this.#publish(indexes[at]!)
    return result
  }

  allChanged(): void {
    for (let index = 0; index < this.#getters.length; index++) this.#publish(index)
  }

  nameDefault(declared: object): void {
    defineProperty(declared, 'name', { value: 'default' })
  }

  #publish(index: number): void {
    let value: unknown
    try {
      value = this.#getters[index]!()
    } catch {
      // Its declaration has not run yet.
      return
    }
    this.exported[index]!.set(value)
  }
}
