import { afterEachCall, intercept } from '../../environment/kernel/intercept'
import type { Snapshot } from '../../environment/kernel/shared-state'
import { combine, type Undo } from '../../environment/kernel/undo'
import { snapshotState } from '../../environment/libraries/snapshot-state'
import { snapshotCookies } from './cookies'
import { onceSet, type Started } from './nuxt-app'
import type { NuxtKinds } from './options'
import {
  snapshotNuxtData,
  snapshotNuxtState,
  snapshotPreviewMode,
  snapshotSharedHelpers,
} from './snapshot-nuxt'

/** A hook ends with the test or suite that added it. One that a plugin adds late, as in `onNuxtReady`, stays. */
function endHooksWithOwner({ runtime: { kernel }, nuxt }: Started): Undo {
  const endWithOwner = (remove: Undo): unknown => kernel.owner !== kernel.file && kernel.owner.defer(remove)
  return combine(afterEachCall(nuxt, 'hook', endWithOwner), afterEachCall(nuxt.hooks, 'hook', endWithOwner))
}

/** Nuxt's `provide` defines properties that can be neither removed nor defined again. */
function endProvidesWithOwner({ runtime: { kernel }, nuxt }: Started): Undo {
  return intercept(nuxt, 'provide', (call, [name, value]) => {
    const key = `$${name}`
    if (kernel.owner === kernel.file || key in nuxt) return call(name, value)
    for (const owner of [nuxt, nuxt.vueApp.config.globalProperties]) {
      Object.defineProperty(owner, key, { configurable: true, get: () => value })
      kernel.owner.defer(() => Reflect.deleteProperty(owner, key))
    }
  })
}

/** Nuxt makes the app config when it is first used, which may be in the middle of a test. */
function appConfigSnapshots({ runtime, nuxt, vue }: Started): Snapshot {
  let made: { config: object; putBack(): boolean } | undefined
  const note = (config: object): unknown => (made = { config, putBack: snapshotState(config, vue) })
  runtime.kernel.file.defer(onceSet(nuxt, '_appConfig', note))
  return () => (made ? snapshotState(made.config, vue) : () => made?.putBack())
}

/** Has what Nuxt's composables change put back after each test. The router, Pinia and the head have files of their own. */
export function putBackAfterEach(started: Started, cleans: NuxtKinds & { cookies: boolean }): void {
  const { runtime, nuxt, vue } = started
  const { kernel } = runtime
  // Tests stub globals; these are the real ones.
  const page = { BroadcastChannel, document }
  const snapshots: (Snapshot | false)[] = [
    cleans.nuxtData && (() => snapshotNuxtData(nuxt, vue)),
    cleans.nuxtState && (() => snapshotNuxtState(nuxt, vue)),
    cleans.nuxtState && (() => snapshotSharedHelpers(nuxt, vue)),
    // Snapshots are put back last first, and this one must see the state that the test left.
    cleans.nuxtState && (() => snapshotPreviewMode(started)),
    cleans.nuxtConfig && (() => snapshotState(nuxt.$config, vue)),
    cleans.nuxtConfig && appConfigSnapshots(started),
    cleans.cookies && (() => snapshotCookies(page, nuxt, vue)),
  ]
  for (const snapshot of snapshots) if (snapshot) kernel.putBackAfterEach(snapshot)
  if (cleans.nuxtState) kernel.file.defer(endProvidesWithOwner(started))
  if (cleans.nuxtHooks) kernel.file.defer(endHooksWithOwner(started))
}
