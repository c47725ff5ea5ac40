import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import type { Job } from '../job'
import { readText } from '../project/read-text'

const envFiles = ['.env', '.env.local', '.env.test', '.env.test.local']

/**
 * Code for `import.meta.env`: what a test assigns to it is seen by all the modules of that test file.
 * It wins over `process.env`, which wins over the `.env` files.
 */
export function envExpression(job: Job): string {
  const defaults = JSON.stringify({ MODE: 'test', BASE_URL: '/', ...readEnvFiles(job) })
  const all = `({ ...${defaults}, ...globalThis.process.env, ...own })`
  const traps = [
    `get: (own, key) => ${all}[key]`,
    `has: (own, key) => key in ${all}`,
    `ownKeys: (own) => globalThis.Object.keys(${all})`,
    `getOwnPropertyDescriptor: (own, key) => globalThis.Object.getOwnPropertyDescriptor(${all}, key)`,
    'set: (own, key, value) => (own[key] = value, true)',
  ]
  const own =
    "globalThis[globalThis.Symbol.for('vitest-environment-vue.env')] ??= { DEV: true, PROD: false, SSR: false }"
  return `new globalThis.Proxy(${own}, { ${traps.join(', ')} })`
}

function readEnvFiles({ config, inputs }: Job): Record<string, string> {
  const paths = envFiles.map((name) => join(config.rootDir, name))
  inputs.push(...paths)
  const values: Record<string, string> = Object.assign(
    {},
    ...paths.filter(existsSync).map(readText).map(parseEnv),
  )
  for (const [key, value] of Object.entries(values)) {
    values[key] = value.replace(/\\\$|\$\{(\w+)\}|\$(\w+)/g, (text, braced, bare) =>
      text === '\\$' ? '$' : (values[braced ?? bare] ?? text),
    )
  }
  return Object.fromEntries(Object.entries(values).filter(([key]) => key.startsWith('VITE_')))
}
