/** The global through which options reach the setup file. Over another environment, Jest's `globals` sets it. */
export const optionsGlobal = 'vitest-environment-vue'
