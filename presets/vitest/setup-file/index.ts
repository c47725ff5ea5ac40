// Shipped as it is. Vitest runs it for every test file, through its module runner or in the browser.
// Before a run in a browser, Vite reads it for the libraries to bundle. It would skip a file in dist/, or an `.mts`.
import * as vitest from 'vitest'

// Not spelt out in the import, so that Vite does not bundle what only Node needs.
const forNode = '../../../dist/vitest/dist/compile-cache.mjs'
const inBrowser = '__vitest_browser__' in globalThis
const { setUp } = await (inBrowser
  ? import('../../../dist/browser/setup.mjs')
  : import(/* @vite-ignore */ forNode))

await setUp(vitest, (name) => import(/* @vite-ignore */ name))
