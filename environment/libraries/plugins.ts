import type { Plugin } from 'vue'

/** What `app.use` installs: a function, or anything with an `install` method. */
export function isPlugin(value: unknown): value is Plugin {
  return typeof value === 'function' || typeof (value as Plugin | null | undefined)?.install === 'function'
}

/** For a plugin, or `[plugin, ...options]`. An array that has an `install` method is itself the plugin. */
export function argumentsOfUse(given: unknown): unknown[] {
  return Array.isArray(given) && !isPlugin(given) ? given : [given]
}
