export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  telemetry: false,
  modules: ['@pinia/nuxt'],
  app: { head: { htmlAttrs: { lang: 'en' } } },
  runtimeConfig: { public: { shop: 'Shop' } },
  experimental: { typedPages: true },
})
