export default { preset: 'vitest-environment-vue' }
