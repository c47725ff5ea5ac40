import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { memoize } from '../memoize'

const require = createRequire(import.meta.filename)

const visibleFrom = memoize((directory) => {
  try {
    const manifest = require.resolve('vue/package.json', { paths: [directory] })
    const { version } = require(manifest) as { version: string }
    return { version, compiler: join(dirname(manifest), 'compiler-sfc') }
  } catch {
    return undefined
  }
})

/** The Vue that a file runs with, whose compiler must be the one to compile it. */
export function locateVue(filename: string, rootDir: string): { version: string; compiler: string } {
  const vue = visibleFrom(dirname(filename)) ?? visibleFrom(rootDir)
  if (!vue) throw new Error(`Cannot compile ${filename}: vue is not installed. Run "npm install vue".`)
  if (!/^3\.(?![0-3]\.)/.test(vue.version)) {
    throw new Error(
      `Cannot compile ${filename}: Vue ${vue.version} is installed, and 3.4 or later is needed.`,
    )
  }
  return vue
}
