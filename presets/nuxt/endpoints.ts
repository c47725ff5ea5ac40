import type { CallSite } from '../../environment/kernel/call-site'
import { methodsOfEndpoint } from './nuxt-app'

const methodsAt = (address: string): (string | undefined)[] =>
  [address, address.split('?')[0]!].flatMap(methodsOfEndpoint)

/** Nuxt's `fetch` answers a path by itself, and also any URL that `registerEndpoint` was given. */
export const isAnsweredByNuxt = (address: string): boolean =>
  address.startsWith('/') || methodsAt(address).length > 0

/** Nuxt and its modules keep their own server routes under paths such as `/_nuxt/`, `/_i18n/` and `/api/_nuxt_icon/`. */
const isOfNuxtOrModule = (address: string): boolean => /\/_[^/]/.test(address.split('?')[0]!)

export function adviseOnMissingEndpoint(method: string, address: string): string | undefined {
  if (isOfNuxtOrModule(address) || methodsAt(address).some((one) => !one || one === method)) return undefined
  return 'Check the path and the method, or answer with registerEndpoint(path, handler). To test a 404, have that handler throw one.'
}

/** In tests Nuxt has no server, so its icon module asks a public one for each icon that is not in the bundle. */
export const isRequestForIcons = ({ callers }: CallSite): boolean =>
  callers.some((caller) => caller.package === '@iconify/vue' || caller.package === '@nuxt/icon')

const fetchOfFile = Symbol.for('vitest-environment-vue.fetch')

/** `$fetch` keeps the `fetch` that it was made with, which is from before ours. With `isolate: false`, Nuxt keeps the first file's `$fetch`. */
export function remakeDollarFetch(): void {
  const page = globalThis as Record<PropertyKey, any>
  page[fetchOfFile] = fetch
  const made = page.$fetch?.create?.({}, { fetch: (...args: unknown[]) => page[fetchOfFile](...args) })
  if (made) page.$fetch = made
}
