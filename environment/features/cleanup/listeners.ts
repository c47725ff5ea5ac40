import { intercept } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import type { Leaks } from './leaks'

interface Listener {
  type: string
  listener: unknown
  capture: boolean
  forget: Undo
}

const capturing = (options?: boolean | EventListenerOptions): boolean =>
  Boolean(typeof options === 'object' ? options?.capture : options)

/** Follows the listeners on `window` and `document`. With `removes`, those that are left end with their scope. */
export function trackListeners(leaks: Leaks, removes: boolean): Undo {
  const undos = Object.entries({ window, document }).flatMap(([name, target]: [string, EventTarget]) => {
    const listeners = new Set<Listener>()
    const { addEventListener, removeEventListener } = target
    const find = ([type, listener, options]: any[]): Listener | undefined =>
      [...listeners].find(
        (known) => known.type === type && known.listener === listener && known.capture === capturing(options),
      )

    function track([type, listener, options]: any[]): void {
      const capture = capturing(options)
      const remove = (): void => (entry.forget(), removeEventListener.call(target, type, listener, capture))
      const ended = leaks.track(`${name}.addEventListener('${type}')`, removes ? remove : undefined)
      const entry = { type, listener, capture, forget: combine(ended, () => listeners.delete(entry)) }
      listeners.add(entry)
      options?.signal?.addEventListener('abort', entry.forget)
      if (options?.once) addEventListener.call(target, type, entry.forget, { once: true, capture })
    }

    return [
      intercept(target, 'addEventListener', (call, args) => {
        if (args[1] && !args[2]?.signal?.aborted && !find(args)) track(args)
        return call(...args)
      }),
      intercept(target, 'removeEventListener', (call, args) => (find(args)?.forget(), call(...args))),
    ]
  })
  return combine(...undos)
}
