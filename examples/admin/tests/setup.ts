import { VueQueryPlugin } from '@tanstack/vue-query'
import '@testing-library/jest-dom/vitest'
import ElementPlus from 'element-plus'
import { injectPlugin } from 'vitest-environment-vue'
import { createAppI18n } from '../src/i18n'
import { createQueryClient } from '../src/query-client'
import { createHandlers, server } from './server'

injectPlugin(createAppI18n)
injectPlugin(() => ElementPlus)
injectPlugin(() => [VueQueryPlugin, { queryClient: createQueryClient() }])

beforeAll(() => server.listen({ onUnhandledFrame: 'error' }))
beforeEach(() => server.resetHandlers(...createHandlers()))
afterAll(() => server.close())
