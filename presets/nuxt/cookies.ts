import { drainPromises, waitAtMost } from '../../environment/kernel/real-timers'
import type { Modules } from '../../environment/libraries/libraries'
import { snapshotState } from '../../environment/libraries/snapshot-state'
import type { NuxtApp } from './nuxt-app'

type Page = Pick<typeof globalThis, 'BroadcastChannel' | 'document'>

/** Does what Nuxt's `refreshCookie` does, and waits until that message, and so each one before it, has arrived. */
async function refresh({ BroadcastChannel }: Page, name: string): Promise<void> {
  const [sender, witness] = [0, 1].map(() => new BroadcastChannel(`nuxt:cookies:${name}`))
  const arrival = new Promise((resolve) => witness!.addEventListener('message', resolve))
  sender!.postMessage({ refresh: true })
  await waitAtMost(100, arrival)
  for (const channel of [sender!, witness!]) channel.close()
}

/** The cleanup of storage puts `document.cookie` back. This has the refs of `useCookie` that outlast the test follow. */
export function snapshotCookies(page: Page, nuxt: NuxtApp, vue: Modules['vue']): () => false | Promise<true> {
  const readPairs = (): string[] => page.document.cookie.split('; ').filter(Boolean)
  const pairs = readPairs()
  const lasting = new Map(nuxt._cookieRefs)
  const refs = [...lasting].map(([key, { cookie }]) => ({ key, putBack: snapshotState(cookie, vue) }))

  return () => {
    const now = readPairs()
    const changed = [
      ...now.filter((pair) => !pairs.includes(pair)),
      ...pairs.filter((pair) => !now.includes(pair)),
    ]
    const added = [...(nuxt._cookieRefs?.keys() ?? [])].filter((key) => !lasting.has(key))
    for (const key of added) nuxt._cookieRefs!.delete(key)
    const keys = [...added, ...refs.filter(({ putBack }) => putBack()).map(({ key }) => key)]
    const names = new Set([...changed, ...keys].map((text) => text.split(/[=;]/)[0]!))
    if (names.size === 0) return false
    return drainPromises()
      .then(() => Promise.all([...names].map((name) => refresh(page, name))))
      .then(drainPromises)
      .then(() => true)
  }
}
