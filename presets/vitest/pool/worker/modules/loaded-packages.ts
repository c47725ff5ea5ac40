import { dirname, join } from 'node:path'
import { fileStamp } from '../../../../node/file-stamp'
import { withoutStubs } from '../realm/original-built-ins'
import { isInstalled } from './files'

/**
 * In watch mode, notices a change to anything that the process or Node has remembered of a package: its files, its
 * `package.json`, and the folders in which an import finds it. Vitest's own watcher sees to the project's sources.
 */
export class LoadedPackages {
  readonly #stamps = new Map<string, string>()

  add(file: string): void {
    if (!this.#stamps.has(file)) withoutStubs(() => this.#addNew(file))
  }

  findChange(): string | undefined {
    for (const [path, stamp] of this.#stamps) if (fileStamp(path) !== stamp) return path
    return undefined
  }

  #addNew(file: string): void {
    if (isInstalled(file)) this.#stamp(file)
    for (let folder = dirname(file); this.#stamp(join(folder, 'package.json')); folder = dirname(folder)) {
      if (isInstalled(folder)) this.#stamp(folder)
      // A folder's stamp changes when a package is added or removed.
      this.#stamp(join(folder, 'node_modules'))
    }
  }

  /** Gives `false` for a path that was known. */
  #stamp(path: string): boolean {
    if (this.#stamps.has(path)) return false
    this.#stamps.set(path, fileStamp(path))
    return true
  }
}
