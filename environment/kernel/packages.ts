/** The installed package that a file belongs to; nothing for a file of the project. */
export function packageOf(file: string): string | undefined {
  if (file.startsWith('node:')) return 'node'
  if (file.includes('/__vitest_browser__/')) return 'vitest'
  // For a browser, Vite bundles each import into one file, such as `deps/@vue_test-utils.js`.
  const bundle = /\/node_modules\/\.vite\/.*deps[^/]*\/([^/]+)\.js$/.exec(file)?.[1]?.replaceAll('_', '/')
  return /^(?:@[^/]+\/)?[^/]+/.exec(bundle ?? /.*\/node_modules\/(.*)/.exec(file)?.[1] ?? '')?.[0]
}

const tools =
  /^(?:node|jsdom|nwsapi|happy-dom|vite|vitest|vite-node|undici|msw|nuxt|unhead|@nuxt\/test-utils|@vue\/(?:test-utils|devtools-\w+)|@(?:asamuzakjp|mswjs|vitest|unhead|testing-library|sinonjs)\/.*)$/

/** The DOM, the runner, the test libraries and Nuxt keep timers and listeners of their own. */
export const isTool = (name = ''): boolean => tools.test(name)

/** Vite names a bundle that several imports share after a file in it, such as `runtime-core.esm-bundler`. */
export const isVue = (name = ''): boolean =>
  /^(?:vue$|vue\.(?:runtime|esm)|@vue\/(?:reactivity|runtime-|compat)|(?:runtime-\w+|reactivity)\.esm)/.test(
    name,
  )
