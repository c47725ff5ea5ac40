import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'
import type { Work } from '../../kernel/work'

interface Listening extends Work {
  listener: unknown
  capture: boolean
}

const capturing = (options?: boolean | EventListenerOptions): boolean =>
  Boolean(typeof options === 'object' ? options?.capture : options)

/** Puts the listeners of `window` and `document` on the list of work. With `removes`, they can be cancelled. */
export function followListeners(kernel: Services, removes: boolean): Undo {
  const undos = Object.entries({ window, document }).flatMap(([name, target]: [string, EventTarget]) => {
    const { addEventListener, removeEventListener } = target
    const kindOf = (type: string): string => `${name}.addEventListener('${type}')`
    const find = ([type, listener, options]: any[]): Work | undefined =>
      kernel.work.filter<Listening>(
        (work) =>
          work.listener === listener && work.kind === kindOf(type) && work.capture === capturing(options),
      )[0]

    function add([type, listener, options]: any[]): void {
      const capture = capturing(options)
      const work = kernel.work.add({
        kind: kindOf(type),
        site: kernel.site(),
        isEndless: true,
        listener,
        capture,
        isOver: () => Boolean(options?.signal?.aborted),
        cancel: removes ? () => removeEventListener.call(target, type, listener, capture) : undefined,
      })
      if (options?.once)
        addEventListener.call(target, type, () => kernel.work.finish(work), { once: true, capture })
    }

    return [
      intercept(
        target,
        'addEventListener',
        (call, args) => (args[1] && !find(args) && add(args), call(...args)),
      ),
      intercept(
        target,
        'removeEventListener',
        (call, args) => (kernel.work.finish(find(args)), call(...args)),
      ),
    ]
  })
  return combine(...undos)
}
