import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { ourOptionsIn } from '../node/our-options'

/** Where the plugin keeps compiled modules between runs, unless the user has turned that off. */
export function compiledFolderOf({ config, vite, vitest }: TestProject): string | undefined {
  const { accelerate } = Object(ourOptionsIn(config.environmentOptions))
  // Vitest 3 has no reused workers, and runs Vite's last step in a way of its own.
  const isOff = Number.parseInt(vitest.version) < 4 || accelerate === false || vitest.config.cache === false
  return isOff ? undefined : join(vite.config.cacheDir, 'vue-test-compiled')
}
