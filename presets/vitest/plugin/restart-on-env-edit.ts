// Vitest copies the variables of `.env` into its own `process.env`, where they then win over the file. So watch mode would
// never see an edit, not even after a restart.
import { basename, dirname, resolve } from 'node:path'
import type { TestProject } from 'vitest/node'

/** Taken as the config file loads this module, which is before Vitest reads `.env`. */
const fromShell = new Set(Object.keys(process.env))
const restarting = new WeakSet<object>()

export function restartOnEnvEdit({ vite, vitest }: TestProject): void {
  const { envDir, env, mode } = vite.config
  const server = vitest.vite
  const names = ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`]
  if (!vitest.config.watch || !envDir) return
  server.watcher.on('all', (_, file) => {
    if (!names.includes(basename(file)) || resolve(dirname(file)) !== resolve(envDir)) return
    for (const name of Object.keys(env)) if (!fromShell.has(name)) delete process.env[name]
    if (restarting.has(server.watcher)) return
    restarting.add(server.watcher)
    server.restart().catch((error: unknown) => vitest.logger.error(error))
  })
}
