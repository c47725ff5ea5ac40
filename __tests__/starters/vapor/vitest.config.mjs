import vue from '@vitejs/plugin-vue'
import { vueTest } from 'vitest-environment-vue/plugin'

export default { plugins: [vue(), vueTest({ vapor: true, strict: true })], test: { globals: true } }
