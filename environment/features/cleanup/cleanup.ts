import type { Feature } from '../../kernel/feature'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'
import type { Kind } from '../../kernel/watch'
import type { Libraries } from '../../libraries/libraries'
import { watchAttributes, watchTitle } from './attributes'
import { Containers } from './containers'
import { watchCookies } from './cookies'
import { Leaks } from './leaks'
import { trackListeners } from './listeners'
import { watchNodes } from './nodes'
import { kindsOf, type CleanupOptions } from './options'
import { storageKinds } from './storage'
import { watchTestUtilsConfig } from './test-utils-config'
import { Timers, watchFakeIntervals } from './timers'
import { watchUrl } from './url'
import { trackWatchers } from './watchers'

/** Supplies the containers, and puts back the page and whatever else tests share. */
export function cleanup(
  kernel: Services,
  libraries: Libraries,
  options: Required<CleanupOptions>,
  renderedNodes: () => Set<unknown>,
): Feature {
  const on = kindsOf(options.cleanup)
  const reports = options.leaks !== 'ignore'
  const containers = new Containers([options.container || [], options.teleportTargets].flat())
  const leaks = new Leaks(kernel, options.leaks)
  const timers = on.timers || reports ? new Timers(kernel, leaks, on.timers) : undefined
  const undos: Undo[] = [containers.install()]
  if (on.listeners || reports) undos.push(trackListeners(leaks, on.listeners))
  let stopTrackingWatchers: Undo | undefined

  // Tests stub globals; these are the real ones.
  const { document, history } = globalThis
  const roots = (): Element[] =>
    [document.documentElement, document.body, ...containers.elements].filter(Boolean)
  const kinds: [enabled: boolean, ...Kind[]][] = [
    [
      on.dom,
      () => watchNodes(roots(), renderedNodes),
      () => watchAttributes(roots()),
      () => watchTitle(document),
    ],
    [on.url, () => watchUrl(history, document)],
    [on.storage, ...storageKinds(), () => watchCookies(document)],
    [on.config, () => watchTestUtilsConfig(libraries)],
    [on.timers, watchFakeIntervals],
  ]

  function begin(): void {
    containers.supply()
    timers?.watchRealTimers()
    if ((on.watchers || reports) && libraries.vueIsLoaded)
      stopTrackingWatchers ??= trackWatchers(libraries.newest.get('vue'), leaks, on.watchers)
  }

  timers?.watchRealTimers()
  return {
    sharedState: kinds.flatMap(([enabled, ...some]) => (enabled ? some : [])),
    beginFile: () => containers.supply(),
    begin,
    end: (scope) => leaks.end(scope),
    stop: () =>
      combine(
        ...undos,
        () => timers?.stop(),
        () => stopTrackingWatchers?.(),
      )(),
  }
}
