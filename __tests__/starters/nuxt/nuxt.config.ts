export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  telemetry: false,
  modules: ['@pinia/nuxt'],
  experimental: { typedPages: true },
})
