// Shipped as it is. Vitest runs it for every test file, through its module runner or in the browser.
// It lies outside dist/, where Vite would not look for the dependencies to bundle before a run.
import * as vitest from 'vitest'

const inBrowser = '__vitest_browser__' in globalThis
const { setUp } = await (inBrowser
  ? import('../../dist/browser/setup.mjs')
  : import('../../dist/vitest/dist/setup.mjs'))

await setUp(vitest, (name) => import(/* @vite-ignore */ name))
