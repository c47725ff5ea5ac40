/** The kinds of cleanup that Nuxt adds, and their defaults. */
export const nuxtKinds = {
  nuxtRoute: true,
  nuxtState: true,
  nuxtData: true,
  nuxtStores: true,
  nuxtConfig: true,
  nuxtHooks: true,
  nuxtHead: true,
}
export type NuxtKinds = typeof nuxtKinds

/** @internal */
export const nuxtPackages = ['nuxt', '@nuxt/test-utils']
