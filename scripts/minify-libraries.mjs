import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const libraries = ['@vue/reactivity', '@vue/runtime-core', '@vue/runtime-dom', 'vue-router', 'vuex', 'pinia']

/** Renames every private function and variable of a project's Vue, router and stores, so that nothing can rest on one. */
export async function minifyLibraries(root) {
  // In a bare clone, it is installed only after the scripts have loaded.
  const { transformSync } = await import('esbuild')
  for (const library of libraries) {
    const dist = join(root, 'node_modules', library, 'dist')
    const files = readdirSync(dist).filter(
      (file) => /\.[cm]?js$/.test(file) && !/global|iife|prod/.test(file),
    )
    if (files.length === 0) throw new Error(`${library} has no scripts in ${dist}.`)
    for (const file of files.map((name) => join(dist, name))) {
      const code = readFileSync(file, 'utf8')
      const format = /^(?:import|export)\b/m.test(code) ? 'esm' : 'cjs'
      // Node finds the names that a CommonJS file exports by `exports.name =`, which stays as it is.
      writeFileSync(
        file,
        transformSync(code, { format, minifyIdentifiers: true, platform: 'node', logLevel: 'error' }).code,
      )
    }
  }
}
