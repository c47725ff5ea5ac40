import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const names = ['chromium', 'chromium-browser', 'google-chrome']
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => names.map((name) => join(folder, name)))

/** The path of the machine's Chromium, if it has one. CHROMIUM names another. */
export const chromium = [process.env.CHROMIUM ?? onPath].flat().find(existsSync)

/** Vitest's `browser` option. */
export async function inChromium() {
  const { playwright } = await import('@vitest/browser-playwright')
  const provider = playwright({
    launchOptions: { executablePath: chromium, args: ['--no-sandbox'] },
    contextOptions: { permissions: ['clipboard-read', 'clipboard-write'] },
  })
  return {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    instances: [{ browser: 'chromium' }],
    provider,
  }
}
