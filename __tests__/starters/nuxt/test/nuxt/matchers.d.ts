import 'vitest-environment-vue/vitest'
