import type { App } from 'vue'
import { contextOf, providedByRoot, type Instance } from '../../environment/libraries/vue'
import type { Started } from './nuxt-app'

/** Has `to` show each property of `from` that it lacks. Some are getters, which must not run before a component reads them. */
function addMissing(to: object, from: object, isLeftOut: (key: PropertyKey) => boolean): void {
  for (const key of Reflect.ownKeys(from)) {
    if (key in to || isLeftOut(key)) continue
    const set = (value: unknown): unknown => Object.defineProperty(to, key, { value, writable: true })
    const { enumerable } = Object.getOwnPropertyDescriptor(from, key)!
    Object.defineProperty(to, key, { configurable: true, enumerable, get: () => Reflect.get(from, key), set })
  }
}

/**
 * Gives a test's app what Nuxt's plugins have given Nuxt's own. The plugins cannot be installed again: each has run once,
 * and holds the one app. What the test's app has already stays.
 */
export function lendApp({ runtime, nuxt }: Started, app: App): void {
  const [own, nuxts] = [contextOf(app), contextOf(nuxt.vueApp)]
  // The router's feature has decided whether the app gets a router, and the test may have made another Pinia active.
  const routerKeys = [...runtime.libraries.routerBuilds].flatMap(Object.values)
  const ofRouter = runtime.options.router
    ? []
    : ['$router', '$route', 'RouterLink', 'RouterView', ...routerKeys]
  const pinia = runtime.pinia.piniaOf(app)
  const ofPinia =
    pinia && nuxt.$pinia && pinia !== nuxt.$pinia
      ? [
          '$pinia',
          ...Object.getOwnPropertySymbols(nuxts.provides).filter(
            (key) => nuxts.provides[key] === nuxt.$pinia,
          ),
        ]
      : []
  const isLeftOut = (key: PropertyKey): boolean => ofRouter.includes(key) || ofPinia.includes(key as string)

  addMissing(app, nuxt.vueApp, isLeftOut)
  addMissing(app.config.globalProperties, nuxt.vueApp.config.globalProperties, isLeftOut)
  for (const part of ['provides', 'components', 'directives'] as const)
    addMissing(own[part], nuxts[part], isLeftOut)
  own.mixins.unshift(...nuxts.mixins.filter((mixin) => !own.mixins.includes(mixin)))
}

/**
 * Nuxt's root component provides the route, and `<NuxtLayout>` warns without it. No other tree gets it, because Nuxt
 * compiles `$route` to prefer it to a test's own mock or router.
 */
export function lendRouteToLayout({ nuxt }: Started, { type, appContext }: Instance): void {
  if (type.name === 'NuxtLayout') addMissing(appContext.provides, providedByRoot(nuxt.vueApp), () => false)
}
