// Copied to dist/setup.mts as it is. Vitest runs it for every test file, through its module runner or in the browser.
import * as vitest from 'vitest'

const inBrowser = '__vitest_browser__' in globalThis
const { setUp } = await (inBrowser ? import('./vitest/browser.mjs') : import('./vitest/dist/setup.mjs'))

await setUp(vitest, (name) => import(/* @vite-ignore */ name))
