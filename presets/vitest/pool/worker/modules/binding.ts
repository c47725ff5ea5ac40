/** One exported value, and the variables and namespaces that mirror it. */
export class Binding {
  value: unknown
  readonly #mirrors: ((value: unknown) => void)[] = []

  constructor(value?: unknown) {
    this.value = value
  }

  set(value: unknown): void {
    this.value = value
    for (let index = 0; index < this.#mirrors.length; index++) this.#mirrors[index]!(value)
  }

  mirror(assign: (value: unknown) => void): void {
    this.#mirrors.push(assign)
    assign(this.value)
  }
}
