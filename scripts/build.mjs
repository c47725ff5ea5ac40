// Builds dist/, then copies the package into node_modules, where the tests find it as a user's would.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { build } from 'esbuild'
import { buildTypes } from './build-types.mjs'

const entries = {
  'index.cjs': 'index.ts',
  'index.mjs': 'index.ts',
  'matchers.cjs': 'matchers/index.ts',
  'matchers.mjs': 'matchers/index.ts',
  'presets.cjs': 'presets/index.ts',
  'presets.mjs': 'presets/index.ts',
  'jest/dependency-extractor.cjs': 'presets/jest/transform/dependency-extractor.ts',
  'jest/environment.cjs': 'presets/jest/environment.ts',
  'jest/resolver.cjs': 'presets/jest/resolver.ts',
  'jest/transform.cjs': 'presets/jest/transform/index.ts',
  'vitest/environment.mjs': 'presets/vitest/environment.ts',
  'vitest/plugin.cjs': 'presets/vitest/plugin/index.ts',
  'vitest/plugin.mjs': 'presets/vitest/plugin/index.ts',
  // These run around every test. Each runner leaves files at such a path out of its stack traces.
  'jest/build/setup.cjs': 'presets/jest/setup.ts',
  'jest/build/before-setup-files.cjs': 'presets/jest/before-setup-files.ts',
  'vitest/dist/setup.mjs': 'presets/vitest/setup.ts',
  'vitest/dist/compile-cache.mjs': 'presets/vitest/compile-cache.ts',
  'vitest/dist/worker.mjs': 'presets/vitest/pool/worker/main.ts',
  'empty.cjs': 'presets/setup.ts',
  'empty.mjs': 'presets/setup.ts',
}

// Within a vm context, each read of a global goes through Node's interceptors, and costs more than most of our functions.
const builtIns =
  'Array, Boolean, Error, Map, Number, Object, Proxy, Reflect, Set, String, Symbol, WeakMap, WeakSet'
const bindBuiltIns = `"use strict";\nconst { ${builtIns} } = globalThis;`

rmSync('dist', { recursive: true, force: true })

await Promise.all(
  Object.entries(entries)
    .filter(([, source]) => existsSync(source))
    .map(([file, source]) => {
      const commonJs = file.endsWith('.cjs')
      return build({
        entryPoints: [source],
        outfile: `dist/${file}`,
        format: commonJs ? 'cjs' : 'esm',
        define: commonJs ? { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' } : {},
        banner: { js: file.includes('setup') ? bindBuiltIns : '' },
        bundle: true,
        packages: 'external',
        platform: 'node',
        target: 'node20',
      })
    }),
)

// Our dependencies are bundled for a browser, where one that Vite did not find before the run would reload the page.
const peers = ['vue', '@vue/test-utils', 'vue-router', 'vuex', 'pinia', 'vitest']
const forBrowser = { bundle: true, format: 'esm', external: peers, outExtension: { '.js': '.mjs' } }
await build({ ...forBrowser, entryPoints: ['presets/api.ts'], outfile: 'dist/index.browser.mjs' })
await build({
  ...forBrowser,
  entryPoints: ['presets/vitest/browser/setup.ts', 'presets/vitest/browser/peers/*.ts'],
  entryNames: '[name]',
  outdir: 'dist/browser',
  splitting: true,
})

if (!process.argv.includes('--no-types')) buildTypes()

const installed = 'node_modules/vitest-environment-vue'
rmSync(installed, { recursive: true, force: true })
for (const path of [...JSON.parse(readFileSync('package.json', 'utf8')).files, 'package.json']) {
  cpSync(path, `${installed}/${path}`, { recursive: true })
}
