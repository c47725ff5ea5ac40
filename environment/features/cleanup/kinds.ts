import type { Runtime } from '../../runtime'
import { watchAttributes, watchTitle } from './attributes'
import { watchCookies } from './cookies'
import { watchFakeIntervals } from './fake-intervals'
import { watchLastingMocks } from './lasting-mocks'
import { watchNodes } from './nodes'
import { storageKinds } from './storage'
import { watchTestUtilsConfig } from './test-utils-config'
import { watchUrl } from './url'
import type { Kind } from '../../kernel/watch'

/** Every kind of shared state, in the order it is put back. A router writes to the URL, so mocks come first. */
export function kindsOfSharedState({ options, apps, containers, libraries, browserApis }: Runtime): Kind[] {
  const { cleanup } = options
  // Tests stub globals; these are the real ones.
  const { document, history } = globalThis
  const roots = (): Element[] =>
    [document.documentElement, document.body, ...containers.elements].filter(Boolean)
  const kinds: [enabled: boolean, ...Kind[]][] = [
    [true, watchLastingMocks],
    [
      cleanup.dom,
      () => watchNodes(roots(), apps),
      () => watchAttributes(roots()),
      () => watchTitle(document),
    ],
    [cleanup.url, () => watchUrl(history, document)],
    [cleanup.storage, ...storageKinds(), () => watchCookies(document)],
    [cleanup.config, () => watchTestUtilsConfig(libraries)],
    [cleanup.timers, watchFakeIntervals],
    [true, ...browserApis.sharedState],
  ]
  return kinds.flatMap(([enabled, ...some]) => (enabled ? some : []))
}
