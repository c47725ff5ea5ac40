// The example's own config, with a browser in place of the DOM.
import { join } from 'node:path'
import { mergeConfig } from 'vitest/config'
import shop from '../examples/shop/vite.config.ts'
import { inChromium } from './support/chromium.mjs'

export default mergeConfig(shop, {
  root: join(import.meta.dirname, '../examples/shop'),
  server: { fs: { allow: ['../..'] } },
  test: { browser: await inChromium() },
})
