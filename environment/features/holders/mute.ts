// Emptying a holder closes its toasts. Their test is over, and its components and mocks may be gone, so no `onClose` is to run.
import { replace } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { isObject } from '../../libraries/copy-data'
import { rawOf, type Instance } from '../../libraries/vue'
import { valueOf, type Read } from './reads'

/** A render may hand the stand-in on, so it calls the listener again afterwards. */
function muteListener(owner: object, key: string, descriptor: PropertyDescriptor): Undo {
  let { value } = descriptor
  let isMuted = true
  const standIn = (...args: unknown[]): unknown => (isMuted ? undefined : value?.(...args))
  const set = (next: unknown): void => void (value = next === standIn ? value : next)
  Object.defineProperty(owner, key, { get: () => standIn, set })
  return () => {
    isMuted = false
    if (Object.hasOwn(owner, key)) Object.defineProperty(owner, key, { ...descriptor, value })
  }
}

/** Stops the components' events, and the listeners in their props, in what they have read and in the items of their lists. */
export function mute(instances: Instance[], reads: Read[], lists: Read[]): Undo {
  const items = lists
    .map((list) => valueOf(list) ?? list.target)
    .filter(isObject)
    .flatMap((list: any) => (list.values ? [...rawOf(list).values()] : Object.values(rawOf(list))))
  const owners = [...instances.map(({ props }) => props), ...reads.map(({ target }) => target), ...items]
  const undos = instances.map((instance) => replace(instance, 'emit', () => {}))
  for (const owner of new Set(owners.filter(isObject).map(rawOf)))
    for (const key of Object.keys(owner).filter((one) => /^on[A-Z]/.test(one))) {
      const descriptor = Object.getOwnPropertyDescriptor(owner, key)!
      if (descriptor.configurable && typeof descriptor.value === 'function')
        undos.push(muteListener(owner, key, descriptor))
    }
  return combine(...undos)
}
