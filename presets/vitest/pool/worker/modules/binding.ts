/** One exported value, and the variables and namespaces that mirror it. */
export class Binding {
  value: unknown
  /** A `let`, `const` or `class` has no value until its declaration has run. */
  isInitialized = false
  readonly #mirrors: ((value: unknown) => void)[] = []

  static of(value: unknown): Binding {
    const binding = new Binding()
    binding.set(value)
    return binding
  }

  set(value: unknown): void {
    this.value = value
    this.isInitialized = true
    for (let index = 0; index < this.#mirrors.length; index++) this.#mirrors[index]!(value)
  }

  mirror(assign: (value: unknown) => void): void {
    this.#mirrors[this.#mirrors.length] = assign
    if (this.isInitialized) assign(this.value)
  }
}
