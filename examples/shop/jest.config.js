export default { preset: 'vitest-environment-vue', testEnvironmentOptions: { vue: { strict: true } } }
