// jsdom takes longer to run than most test files do, and makes nearly all of its classes anew for each window. So it
// stays loaded, with its own copies of what it depends on, until a file changes one of the few classes that it shares.
import { log } from '../leave'
import { Snapshot } from '../realm/snapshot'

const { defineProperty, getOwnPropertyDescriptor, ownKeys } = Reflect
const { hasOwn } = Object

const IN_JSDOM = /^(.*[\\/]node_modules[\\/]jsdom)[\\/]/

export class KeptJsdom {
  /** Stands in for `require.cache` while jsdom or one of its dependencies loads. */
  readonly cache: Record<string, NodeJS.Module> = Object.create(null)
  readonly #folders = new Set<string>()
  readonly #globals = new Map<PropertyKey, PropertyDescriptor>()
  readonly #classes: Snapshot
  readonly #isShared: (target: object) => boolean
  isLoading = false

  /** What `isShared` accepts is put back by other means. */
  constructor(isShared: (target: object) => boolean) {
    this.#isShared = isShared
    this.#classes = new Snapshot((value) => isClassOrPrototype(value) && !isShared(value))
  }

  /** A jsdom that a test loads itself is not kept, as it could capture that test's mocks. */
  holds(file: string): boolean {
    const folder = IN_JSDOM.exec(file)?.[1]
    if (folder && !('window' in globalThis)) this.#folders.add(folder)
    return folder !== undefined && this.#folders.has(folder)
  }

  load<T>(work: () => T): T {
    const [globalsBefore, filesBefore] = [new Set(ownKeys(globalThis)), ownKeys(this.cache).length]
    this.isLoading = true
    try {
      return work()
    } finally {
      this.isLoading = false
      for (const key of ownKeys(globalThis)) {
        if (!globalsBefore.has(key)) this.#globals.set(key, getOwnPropertyDescriptor(globalThis, key)!)
      }
      for (const { exports } of Object.values(this.cache).slice(filesBefore)) {
        if (!this.#isShared(exports)) this.#classes.add(exports)
      }
    }
  }

  /** Readies it for another file, or gives `false`. Undoing a change could put it out of step with its closures. */
  carryOver(): boolean {
    const change = this.#classes.findChange()
    if (change) return (log(`jsdom is loaded anew: a file changed ${change} in its classes.`), false)
    for (const [key, descriptor] of this.#globals) defineProperty(globalThis, key, descriptor)
    return true
  }
}

function isClassOrPrototype(value: object): boolean {
  return hasOwn(value, typeof value === 'function' ? 'prototype' : 'constructor')
}
