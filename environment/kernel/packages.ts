import type { Host } from './host'

/** The installed package that a file belongs to; nothing for a file of the project. */
export function packageOf(file: string): string | undefined {
  if (file.startsWith('node:')) return 'node'
  if (file.includes('/__vitest_browser__/')) return 'vitest'
  return /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]
}

const tools =
  /^(?:node|jsdom|nwsapi|happy-dom|vite|vitest|vite-node|undici|msw|unhead|@vue\/(?:test-utils|devtools-\w+)|@(?:asamuzakjp|mswjs|vitest|unhead|testing-library)\/.*)$/

/** The DOM, the runner, the test libraries and any that the host names keep timers and listeners of their own. */
export const isTool = (host: Pick<Host, 'tools'>, name = ''): boolean =>
  tools.test(name) || Boolean(host.tools?.includes(name))

export const isVue = (name = ''): boolean => /^(?:vue|@vue\/(?:reactivity|runtime-\w+|compat))$/.test(name)

/** For a component's `__file`. A package's build may leave a bare name there, or a path on its makers' machine. */
export const isProjectFile = (file: string, testFile: string): boolean =>
  !packageOf(file.replaceAll('\\', '/')) &&
  file.split(/[\\/]/, 3).join() === testFile.split(/[\\/]/, 3).join()
