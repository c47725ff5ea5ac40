import type { Feature } from '../../kernel/feature'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'
import type { StartTracking } from '../../kernel/tracker'
import type { Libraries } from '../../libraries/libraries'
import { trackAttributes, trackTitle } from './attributes'
import { Containers } from './containers'
import { trackCookies } from './cookies'
import { Leaks } from './leaks'
import { trackListeners } from './listeners'
import { trackNodes } from './nodes'
import { kindsOf, type CleanupOptions } from './options'
import { storageKinds } from './storage'
import { trackTestUtilsConfig } from './test-utils-config'
import { Timers, trackFakeIntervals } from './timers'
import { trackUrl } from './url'
import { trackWatchers } from './watchers'

/** Supplies the containers, and puts back the page and whatever else tests share. */
export function cleanup(
  kernel: Services,
  libraries: Libraries,
  options: Required<CleanupOptions>,
  {
    renderedNodes,
    isRenderEffect,
  }: { renderedNodes(): Set<unknown>; isRenderEffect(effect: object): boolean },
): Feature {
  const on = kindsOf(options.cleanup)
  const reports = options.leaks !== 'ignore'
  const containers = new Containers([options.container || [], options.teleportTargets].flat())
  const leaks = new Leaks(kernel, options.leaks)
  const timers = new Timers(kernel, leaks, on.timers)
  const undos: Undo[] = [containers.install()]
  if (on.listeners || reports) undos.push(trackListeners(leaks, on.listeners))
  let stopTrackingWatchers: Undo | undefined

  // Tests stub globals; these are the real ones.
  const { document, history } = globalThis
  const roots = (): Element[] =>
    [document.documentElement, document.body, ...containers.elements].filter(Boolean)
  const kinds: [enabled: boolean, ...StartTracking[]][] = [
    [
      on.dom,
      () => trackNodes(roots(), renderedNodes),
      () => trackAttributes(roots()),
      () => trackTitle(document),
    ],
    [on.url, () => trackUrl(history, document)],
    [on.storage, ...storageKinds(), () => trackCookies(document)],
    [on.config, () => trackTestUtilsConfig(libraries)],
    [on.timers, trackFakeIntervals],
  ]

  function begin(): void {
    containers.supply()
    timers.followRealTimers()
    if ((on.watchers || reports) && libraries.vueIsLoaded)
      stopTrackingWatchers ??= trackWatchers(libraries, leaks, on.watchers, isRenderEffect)
  }

  timers.followRealTimers()
  return {
    sharedState: kinds.flatMap(([enabled, ...some]) => (enabled ? some : [])),
    beginFile: () => containers.supply(),
    begin,
    end: (scope) => leaks.end(scope),
    stop: () =>
      combine(
        ...undos,
        () => timers.stop(),
        () => stopTrackingWatchers?.(),
      )(),
  }
}
