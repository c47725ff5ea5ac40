// Each set is one project that installs the package. `nodes` are the major versions of Node that it runs on.
// The first of them also runs the slow variants of the runner tests.
// It runs the behaviour, types and runner tests, or else the folder that `suite` names, under each runner that it has.

const testLibraries = {
  '@testing-library/jest-dom': '6',
  '@testing-library/user-event': '14',
  '@testing-library/vue': '8',
  '@types/node': '22',
  '@vitejs/plugin-vue': '6',
  '@vueuse/core': '10',
  axios: '1',
  'fast-check': '4',
  jsdom: '26',
  // Vitest takes msw 3 from its version 5 on.
  msw: '2',
  'vue-router-mock': '2',
  'vuex-mock-store': '0.1',
}

const jest = (version) => ({
  jest: version,
  '@jest/globals': version,
  '@types/jest': version.split('.')[0],
  'jest-environment-jsdom': version,
})

const newest = {
  ...testLibraries,
  ...jest('30'),
  vitest: '5',
  vite: '8',
  vue: '3.5',
  '@vue/test-utils': '2',
  'vue-router': '5',
  vuex: '4',
  pinia: '4',
  '@pinia/testing': '2',
  typescript: '7',
}

export const vue36 = '~3.6.0-rc.9'
const vuePackages = [
  'vue',
  ...['compiler-dom', 'compiler-sfc', 'server-renderer'].map((name) => `@vue/${name}`),
]
// A prerelease satisfies no library's range for Vue, and npm would install a 3.5 beside it.
export const vue36Overrides = Object.fromEntries(vuePackages.map((name) => [name, vue36]))

const shop = {
  pinia: '4',
  jest: '30',
  vitest: '5',
  vite: '8',
  '@vitejs/plugin-vue': '6',
  vue: '3.5',
  'vue-router': '5',
  vuex: '4',
  '@vue/test-utils': '2',
  // Peers of Test Utils and Pinia, which Yarn does not install unasked.
  '@vue/devtools-api': '8',
  '@vue/compiler-dom': '3.5',
  '@vue/server-renderer': '3.5',
}

/** The behaviour suite under `vueTest()`, over a project's own DOM, with one worker for all its files. */
function overDom(name, version) {
  const { jest: _, 'jest-environment-jsdom': __, ...packages } = newest
  return [
    `${name}-${version}`,
    {
      nodes: [24],
      dom: name,
      packages: { ...packages, [name]: version, ...(version === 'latest' && { msw: '3' }) },
    },
  ]
}

const doms = [
  ...['20', '22', '24', '26', '27', '29', '30', 'latest'].map((version) => overDom('jsdom', version)),
  ...['20.0', 'latest'].map((version) => overDom('happy-dom', version)),
]

export const sets = {
  oldest: {
    nodes: [20, 22, 24],
    packages: {
      ...testLibraries,
      ...jest('29.7.0'),
      vitest: '3.2.0',
      vite: '6',
      vue: '3.4.0',
      '@vue/test-utils': '2.4.6',
      'vue-router': '4.0.12',
      vuex: '4.0.2',
      // Pinia 3 needs Vue 3.5.
      pinia: '2.2.1',
      '@pinia/testing': '0.1.5',
      typescript: '5.4',
    },
  },
  between: {
    nodes: [22],
    manager: 'pnpm',
    packages: {
      ...newest,
      ...jest('30.0.0'),
      vitest: '4.0.0',
      vite: '7.1',
      'vue-router': '4',
      pinia: '3.0.0',
      '@pinia/testing': '1.0.0',
      typescript: '6',
    },
  },
  newest: { nodes: [26, 24, 22], packages: { ...newest, '@vitest/coverage-v8': '5', msw: '3' } },
  minified: { nodes: [24], packages: newest, isMinified: true },
  'vue-3.6': {
    nodes: [26],
    packages: { ...newest, vue: vue36 },
    overrides: vue36Overrides,
  },
  // Vitest 5 needs Node 22. On Node 26, Vitest 4 leaves Node's storage in place of the window's.
  'vitest-4': { nodes: [20, 26], packages: { ...newest, vitest: '4' } },
  ...Object.fromEntries(doms),
  'shop-with-yarn': { nodes: [24], manager: 'yarn', suite: 'examples/shop', packages: shop },
  'shop-with-pnpm': { nodes: [24], manager: 'pnpm', suite: 'examples/shop', packages: shop },
  // The newest router asks for a newer Vue, which must not matter to a project without a router.
  'pinned-vue-without-router': {
    nodes: [20],
    suite: '__tests__/alone',
    packages: { jest: '30', vue: '3.5.13', '@vue/server-renderer': '3.5.13', '@vue/test-utils': '2.4.6' },
  },
  'jest-alone': {
    nodes: [20],
    suite: '__tests__/alone',
    packages: { jest: '30', vue: '3.5', '@vue/test-utils': '2' },
  },
  'vitest-alone-from-git': {
    nodes: [22],
    suite: '__tests__/alone',
    git: true,
    packages: { vitest: '5', vite: '8', vue: '3.5', '@vue/test-utils': '2' },
  },
}
