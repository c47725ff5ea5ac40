import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { ViteUserConfig } from 'vitest/config'
import { findPackage } from '../../node/find-package'

const brokenInNode = [
  // Their modules import CSS.
  'vuetify',
  '@nextcloud/vue',
  // Node gives it the wrong default export of async-validator, and so every form is valid.
  'element-plus',
]

type Manifest = Partial<Record<`${'d' | 'devD' | 'peerD'}ependencies`, Record<string, string>>>

/** Patterns for the installed libraries that only work when Vite compiles them, less those the user keeps external. */
export function librariesToInline({ root = '.', test }: ViteUserConfig): RegExp[] {
  const manifestPath = nearestManifest(resolve(test?.root ?? root))
  const external = [test?.server?.deps?.external ?? []].flat()
  const isExternal = (name: string): boolean =>
    external.some((rule) => (typeof rule === 'string' ? rule === name : `/node_modules/${name}/`.match(rule)))

  const broken = brokenInNode.filter((name) => findPackage(name, manifestPath) && !isExternal(name))
  if (broken.length === 0) return []

  // A library built on one of those would otherwise load a second copy of it, through Node.
  const { dependencies, devDependencies } = readManifest(manifestPath)
  const builtOnThem = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const directory = findPackage(name, manifestPath)?.directory
    const manifest = directory ? readManifest(join(directory, 'package.json')) : {}
    const needed = { ...manifest.dependencies, ...manifest.peerDependencies }
    return broken.some((library) => library in needed) && !isExternal(name)
  })
  return [...broken, ...builtOnThem].map(
    (name) => new RegExp(`/node_modules/${name.replaceAll('.', '\\.')}/`),
  )
}

function nearestManifest(root: string): string {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return join(folder, 'package.json')
  }
  return join(root, 'package.json')
}

function readManifest(path: string): Manifest {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {}
}
