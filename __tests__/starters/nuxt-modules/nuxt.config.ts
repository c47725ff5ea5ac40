const locales = ['en', 'fr'].map((code) => ({ code, file: `${code}.json` }))

export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  telemetry: false,
  modules: ['@pinia/nuxt', '@nuxtjs/i18n', '@nuxt/ui'],
  i18n: { defaultLocale: 'en', locales },
  // It would ask the providers of fonts for their lists.
  ui: { fonts: false },
  app: { head: { htmlAttrs: { lang: 'en' } } },
  runtimeConfig: { public: { shop: 'Shop' } },
})
