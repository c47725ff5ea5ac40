import fs from 'node:fs'
import { dirname, join } from 'node:path'

const { existsSync, readFileSync } = fs

export interface Package {
  directory: string
  version: string
  main?: string
  exports?: unknown
}

/** The package that `file` would import by this name. Reads no module, so no mock can come between. */
export function findPackage(name: string, file: string): Package | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const directory = join(folder, 'node_modules', name)
    const manifest = join(directory, 'package.json')
    if (existsSync(manifest)) return { ...JSON.parse(readFileSync(manifest, 'utf8')), directory }
    if (folder === dirname(folder)) return undefined
  }
}
