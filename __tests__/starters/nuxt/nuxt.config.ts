export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  telemetry: false,
  modules: ['@pinia/nuxt'],
  runtimeConfig: { public: { shop: 'Shop' } },
  experimental: { typedPages: true },
})
