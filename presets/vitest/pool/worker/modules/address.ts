import { fileURLToPath } from 'node:url'
import { withoutStubs } from '../realm/original-built-ins'
import { isInstalled } from './files'

const addresses = new Map<string, Address>()
/** By folder: an import leads to the same place from each file in it. */
const resolutions = new Map<string, Map<string, Address>>()

/** Where a module is. There is one for each URL, and it serves all the test files of a process. */
export class Address {
  readonly isBuiltin: boolean
  readonly #resolved: Map<string, Address>
  #path: string | undefined

  private constructor(readonly url: string) {
    this.isBuiltin = url.startsWith('node:')
    const folder = url.slice(0, url.lastIndexOf('/'))
    this.#resolved = resolutions.get(folder) ?? new Map()
    resolutions.set(folder, this.#resolved)
  }

  static of(url: string): Address {
    if (!addresses.has(url)) withoutStubs(() => addresses.set(url, new Address(url)))
    return addresses.get(url)!
  }

  /** Throws if the module is not a file. */
  get path(): string {
    return (this.#path ??= fileURLToPath(this.url))
  }

  /** Where an import in this module leads. */
  resolve(specifier: string): Address {
    const known = this.#resolved.get(specifier)
    if (known) return known
    const found = Address.of(import.meta.resolve(specifier, this.url))
    if (found.isBuiltin || isInstalled(found.url)) this.#resolved.set(specifier, found)
    return found
  }
}
