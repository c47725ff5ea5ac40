/// <reference types="vitest-environment-vue/vitest" />
