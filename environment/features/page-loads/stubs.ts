import { isSpy } from '../../kernel/spies'

/** The ways of leaving the page that a test can replace, each as it is now. */
function ways(): Record<string, unknown> {
  const { location, open } = globalThis
  const setters = ['href', 'pathname', 'search'].map((name) => [
    `location.${name}`,
    Object.getOwnPropertyDescriptor(location ?? {}, name)?.set,
  ])
  const methods = ['assign', 'replace', 'reload'].map((name) => [
    `location.${name}`,
    Reflect.get(location ?? {}, name),
  ])
  return { location, 'window.open': open, ...Object.fromEntries([...setters, ...methods]) }
}

/** Knows whether a stub of the test's may have swallowed a page load. A spy that calls through has not. */
export class Stubs {
  private original = ways()
  private readonly arrived = new WeakSet<object>()

  /** Call once ours are in place. */
  rememberOriginals(): void {
    this.original = ways()
  }

  noteCall(way: string): void {
    const current = ways()[way]
    if (isSpy(current)) this.arrived.add(current.mock.calls.at(-1) ?? {})
  }

  /** The name of one that may have. */
  find(): string | undefined {
    const swallows = ([way, current]: [string, unknown]): boolean =>
      current !== this.original[way] &&
      !(isSpy(current) && current.mock.calls.every((call) => this.arrived.has(call)))
    return Object.entries(ways()).find(swallows)?.[0]
  }
}
