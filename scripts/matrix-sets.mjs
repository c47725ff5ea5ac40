// Each set is one project that installs the package. `nodes` are the major versions of Node that it runs on.

const testLibraries = {
  '@testing-library/jest-dom': '6',
  '@testing-library/user-event': '14',
  '@testing-library/vue': '8',
  '@types/node': '22',
  '@vitejs/plugin-vue': '6',
  'fast-check': '4',
  jsdom: '26',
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
    pnpm: true,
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
  newest: { nodes: [24, 22], packages: newest },
  // Vitest 5 needs Node 22.
  'newest-for-node-20': { nodes: [20], packages: { ...newest, vitest: '4' } },
  'jest-alone': { nodes: [20], alone: 'jest', packages: { jest: '30', vue: '3.5', '@vue/test-utils': '2' } },
  'vitest-alone-from-git': {
    nodes: [22],
    alone: 'vitest',
    git: true,
    packages: { vitest: '5', vite: '8', vue: '3.5', '@vue/test-utils': '2' },
  },
}
