// Vitest hands an environment the options of a file's comment in place of the config's. Nuxt's environment would lose its
// root element and the runtime config to a comment that only sets options of ours. So Vitest gets a wrapper around it.
import type { Plugin } from 'vitest/config'
import { optionNames } from '../../../environment/options'

const packageName = 'vitest-environment-nuxt'
const wrapperId = '\0vitest-environment-vue:nuxt'

const wrapperAround = (file: string, configured: object): string => `
import environment from ${JSON.stringify(file)}
const configured = ${JSON.stringify(configured)}
const ours = ${JSON.stringify(['vue', ...optionNames])}
export default {
  ...environment,
  setup(global, given) {
    const isOurComment = Object.keys(given).join() === 'nuxt' && ours.some((name) => name in given.nuxt)
    return environment.setup(global, isOurComment ? { ...configured, nuxt: { ...configured.nuxt, ...given.nuxt } } : given)
  },
}`

/** Call `note` with the project's `environmentOptions`. */
export function keepNuxtOptions(): {
  note(options: object): void
  hooks: Pick<Plugin, 'resolveId' | 'load'>
} {
  let configured: object | undefined
  let file: string | undefined
  return {
    note: (options) => void ('nuxt' in options && (configured = options)),
    hooks: {
      resolveId: {
        order: 'pre',
        filter: { id: new RegExp(`^${packageName}$`) },
        async handler(id, importer, options) {
          if (id !== packageName || !configured) return undefined
          file = (await this.resolve(id, importer, options))?.id
          return file && wrapperId
        },
      },
      load: {
        filter: { id: /vitest-environment-vue:nuxt$/ },
        handler: (id) => (id === wrapperId ? wrapperAround(file!, configured!) : undefined),
      },
    },
  }
}
