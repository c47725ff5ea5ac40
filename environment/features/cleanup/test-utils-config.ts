import type { Libraries } from '../../libraries/libraries'
import { isPlainObject } from '../../libraries/copy-data'
import { trackAll, trackEntries, type Tracker } from '../../kernel/tracker'

/** The objects that make up the configuration. Values such as a mock or a plugin are the user's, and are not entered. */
function partsOf(config: typeof import('@vue/test-utils').config): object[] {
  const within = (owner: object): object[] =>
    Object.values(owner).filter((value) => Array.isArray(value) || isPlainObject(value))
  const pluggables = [config.plugins.VueWrapper, config.plugins.DOMWrapper]
  const { global } = config
  return [
    config,
    config.plugins,
    ...pluggables.flatMap(within),
    global,
    ...within(global),
    ...within(global.config ?? {}),
  ]
}

function trackPart(part: object): Tracker {
  if (Array.isArray(part)) {
    const before = [...part]
    const setAside = () => {
      const after = part.splice(0, part.length, ...before)
      return () => {
        const kept = part.filter((item) => after.includes(item) || !before.includes(item))
        part.splice(0, part.length, ...kept, ...after.filter((item) => !before.includes(item)))
      }
    }
    return { revert: setAside, setAside }
  }
  return trackEntries(
    () => new Map(Reflect.ownKeys(part).map((key) => [key, Object.getOwnPropertyDescriptor(part, key)!])),
    (key, descriptor) =>
      descriptor ? Object.defineProperty(part, key, descriptor) : Reflect.deleteProperty(part, key),
    (a, b) => Object.is(a.value, b.value) && a.get === b.get,
  )
}

export function trackTestUtilsConfig(libraries: Libraries): Tracker {
  function start(): Tracker {
    const inUse = libraries.areInUse && libraries.has('@vue/test-utils')
    const parts = inUse ? partsOf(libraries.newest.get('@vue/test-utils').config) : []
    return trackAll(parts.filter((part) => !Object.isFrozen(part)).map(trackPart))
  }
  const tracker = start()
  const stopWaiting = libraries.onFirstUse(() => Object.assign(tracker, start()))
  return {
    revert: () => (stopWaiting(), tracker.revert()),
    setAside: () => (stopWaiting(), tracker.setAside!()),
  }
}
