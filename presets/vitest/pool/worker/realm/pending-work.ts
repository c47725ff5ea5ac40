import { createHook } from 'node:async_hooks'
import { clearImmediate, clearTimeout, setTimeout } from 'node:timers'

interface Handle {
  ref(): void
  hasRef(): boolean | undefined
  close(): void
}

type Timer = NodeJS.Timeout & { _destroyed?: boolean; _idleTimeout?: number }
type Immediate = NodeJS.Immediate & { _destroyed?: boolean }

/** How long reads, writes and other requests that a file left under way may take. */
const DRAIN_MS = 250

// Taken before a test can replace them.
const { Promise, queueMicrotask } = globalThis

const NETWORK = /^(?:TCP|UDP|PIPE|TLS|HTTP2)/

/** Follows the timers and handles that a file makes, by any route, so that none is left to act in the next. */
export class PendingWork {
  #timers: Timer[] = []
  #immediates: Immediate[] = []
  #handles: [string, Partial<Handle>][] = []
  #longestDelay = 0
  #isEnding = false
  readonly #hook

  /** `onLongerTimer` hears of each timer that is longer than any before it in the file. */
  constructor(onLongerTimer: (delay: number) => void) {
    const init = (_id: number, type: string, _trigger: number, resource: object): void => {
      if (type === 'PROMISE' || type === 'TickObject') return
      if (type === 'Timeout') {
        const timer = resource as Timer
        keep(this.#timers, timer)
        if (this.#isEnding) queueMicrotask(() => clearTimeout(timer))
        else if (timer._idleTimeout! > this.#longestDelay) {
          onLongerTimer((this.#longestDelay = timer._idleTimeout!))
        }
      } else if (type === 'Immediate') keep(this.#immediates, resource as Immediate)
      else if ('hasRef' in resource) this.#handles[this.#handles.length] = [type, resource as Handle]
    }
    // Newer versions of Node can leave promises out, which is much faster.
    this.#hook = createHook({ init, trackPromises: false } as { init: typeof init })
  }

  begin(): void {
    this.#timers = []
    this.#immediates = []
    this.#handles = []
    this.#longestDelay = 0
    this.#isEnding = false
    this.#hook.enable()
  }

  /** Cancels what can be cancelled and waits for the rest. Throws if something stays. */
  async end(): Promise<void> {
    const usedNetwork = this.#handles.some(([type]) => NETWORK.test(type))
    for (const timer of this.#timers) {
      // Node's HTTP client and server share such timers between calls, and never replace one that was cleared.
      if (usedNetwork && !timer._destroyed && !timer.hasRef()) throw new Error('a network timer is running')
      clearTimeout(timer)
    }
    this.#immediates.forEach(clearImmediate)
    for (const [type, handle] of this.#handles) if (type === 'MESSAGEPORT') handle.close!()
    await this.#drain()
    this.#immediates.forEach(clearImmediate)
    for (const [type, handle] of this.#handles) {
      // Only an open handle can hold the event loop.
      handle.ref?.()
      if (handle.hasRef?.()) throw new Error(`a ${type} handle is open`)
    }
  }

  #drain(): Promise<void> {
    return new Promise<void>((resolve, reject) => {
      const deadline = setTimeout(() => reject(new Error('the file is still at work')), DRAIN_MS).unref()
      this.#isEnding = true
      process.once('beforeExit', () => {
        process.channel!.ref()
        clearTimeout(deadline)
        resolve()
      })
      process.channel!.unref()
    })
  }
}

/**
 * Now and then drops those that are over, as each holds on to what its test made. One that is restarted comes again.
 * This runs among a test's stubs, so it uses no method of the array.
 */
function keep<T extends Timer | Immediate>(list: T[], added: T): void {
  if (list.length % 128 === 127) {
    let kept = 0
    for (let at = 0; at < list.length; at++) if (!list[at]!._destroyed) list[kept++] = list[at]!
    list.length = kept
  }
  list[list.length] = added
}
