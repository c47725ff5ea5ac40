import vue from '@vitejs/plugin-vue'
import { vueTest } from 'vitest-environment-vue/plugin'
import { defineConfig } from 'vitest/config'

// `globals` lets the same test files run under Jest. The environment does not need it.
export default defineConfig({ plugins: [vue(), vueTest({ strict: true })], test: { globals: true } })
