import type { Feature } from '../../kernel/feature'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import type { StartTracking } from '../../kernel/tracker'
import type { Work } from '../../kernel/work'
import type { AppHooks } from '../../libraries/app-hooks'
import type { Libraries } from '../../libraries/libraries'
import { trackAttributes, trackTitle } from './attributes'
import { Containers } from './containers'
import { trackCookies } from './cookies'
import { Leaks, mayLeak } from './leaks'
import { followListeners } from './listeners'
import { trackNodes, type RenderedNodes } from './nodes'
import { kindsOf, type CleanupOptions } from './options'
import { storageKinds } from './storage'
import { trackTestUtilsConfig } from './test-utils-config'
import { trackUrl } from './url'
import { followWatchers } from './watchers'

/** Supplies the containers, and puts back the page and whatever else tests share. */
export function cleanup(
  kernel: Services,
  libraries: Libraries,
  options: Required<CleanupOptions>,
  trees: RenderedNodes & { isRenderEffect(effect: object): boolean },
  mute: <T>(work: () => T) => T,
): Feature & { appHooks: AppHooks } {
  const on = kindsOf(options.cleanup)
  const reports = options.leaks !== 'ignore'
  const containers = new Containers([options.container || [], options.teleportTargets].flat())
  const leaks = reports ? new Leaks(kernel, libraries, options) : undefined
  const undos: Undo[] = [containers.install()]
  if (on.listeners || reports) undos.push(followListeners(kernel, on.listeners))
  let stopTrackingWatchers: Undo | undefined

  // Tests stub globals; these are the real ones.
  const { document, history } = globalThis
  const roots = (): Element[] =>
    [document.documentElement, document.body, ...containers.elements].filter(Boolean)
  const kinds: [enabled: boolean, ...StartTracking[]][] = [
    [on.dom, () => trackNodes(roots(), trees), () => trackAttributes(roots()), () => trackTitle(document)],
    [on.url, () => trackUrl(history, document)],
    [on.storage, ...storageKinds(), () => trackCookies(document)],
    [on.config, () => trackTestUtilsConfig(libraries)],
  ]

  const cancel = (matches: (work: Work) => unknown): void =>
    kernel.work.filter(matches).forEach((work) => work.cancel?.())
  // Timeouts and frames run on until the file ends. A debounce in a module keeps its timer's id, and would jam for good.
  const isInterval = ({ timer, isEndless }: Work): boolean => on.timers && Boolean(timer && isEndless)

  if (reports || on.listeners || on.watchers) kernel.work.isWorthReading = mayLeak
  kernel.work.onAdd = (work) => {
    // The code of a test that timed out may go on.
    if (work.scope.ended && isInterval(work)) work.scope.defer(work.cancel!)
    leaks?.note(work)
  }

  function begin(scope: Scope): void {
    containers.supply()
    // No interval may fire while the page is put back. They stay on the list until `end` has looked for leaks.
    scope.defer(() => cancel((work) => work.scope === scope && isInterval(work)))
    if ((on.watchers || reports) && libraries.vueIsLoaded)
      stopTrackingWatchers ??= followWatchers(kernel, libraries, on.watchers, trees.isRenderEffect, mute)
  }

  function end(scope: Scope): void {
    try {
      if (scope.kind === 'test') leaks?.report(scope)
    } finally {
      const isStoppable = (work: Work): unknown =>
        work.timer ? isInterval(work) : work.cancel && work.owner !== kernel.file && !work.site?.isInTool
      for (const work of kernel.work.filter((one) => one.scope === scope && isStoppable(one))) {
        work.cancel!()
        work.isOver = () => true
      }
    }
  }

  return {
    appHooks: leaks?.appHooks ?? {},
    sharedState: kinds.flatMap(([enabled, ...some]) => (enabled ? some : [])),
    beginFile: () => containers.supply(),
    begin,
    end,
    stop: () =>
      combine(
        ...undos,
        () => cancel(({ timer }) => on.timers && timer),
        () => stopTrackingWatchers?.(),
      )(),
  }
}
