export * from '@vue/test-utils'
