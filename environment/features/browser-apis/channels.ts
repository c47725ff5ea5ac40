import { withHandlers } from './event-classes'
import type { Page } from './page'
import { refusal } from './refusal'
import { createClone } from './structured-clone'

/** Node's channels hold the process open, reach other test files, and make events that jsdom's classes break. */
export function supplyChannels(page: Page): void {
  const { MessageEvent, location } = globalThis
  const Target = withHandlers('message', 'messageerror')
  const isPort = (value: unknown): boolean => value instanceof MessagePort
  const clone = createClone(page, 'channels', isPort)
  // Vue may hand out a reactive proxy of a channel, which has no private fields. It leaves a sealed object as it is.
  const own = Symbol('channel')

  class MessagePort extends Target {
    readonly [own] = Object.seal({
      peer: undefined as MessagePort | undefined,
      waiting: [] as Event[] | undefined,
      isClosed: false,
    })

    postMessage(message: unknown, options: Transferable[] | StructuredSerializeOptions = []): void {
      const transfer = Array.isArray(options) ? options : (options.transfer ?? [])
      const data = clone(message, { transfer: transfer.filter((one) => !isPort(one)) })
      const event = new MessageEvent('message', { data })
      Object.defineProperty(event, 'ports', { value: transfer.filter(isPort) })
      if (!this[own].isClosed) deliver(this[own].peer!, event)
    }

    start(): void {
      const { waiting = [] } = this[own]
      this[own].waiting = undefined
      for (const event of waiting) deliver(this, event)
    }

    close(): void {
      this[own].isClosed = true
    }

    get onmessage(): unknown {
      return Reflect.get(Target.prototype, 'onmessage', this)
    }

    set onmessage(handler: unknown) {
      Reflect.set(Target.prototype, 'onmessage', handler, this)
      this.start()
    }
  }

  // A port's message outlives its test, though not its window: a scheduler that lost one would wait for good.
  function deliver(port: MessagePort, event: Event): void {
    const isOpen = (): boolean => !port[own].isClosed && globalThis.document === page.document
    if (port[own].waiting) port[own].waiting.push(event)
    else page.queueTask(() => isOpen() && port.dispatchEvent(event))
  }

  class MessageChannel {
    readonly port1 = new MessagePort()
    readonly port2 = new MessagePort()

    constructor() {
      this.port1[own].peer = this.port2
      this.port2[own].peer = this.port1
    }
  }

  const listening = new Map<object, BroadcastChannel>()

  // A channel stops hearing when its scope ends. It is not closed, as a module may keep it and post in a later test.
  class BroadcastChannel extends Target {
    readonly name: string
    readonly [own] = Object.seal({ isClosed: false })

    constructor(name: string) {
      super()
      if (name === undefined) throw new TypeError(refusal('channels', 'BroadcastChannel needs a name.'))
      this.name = String(name)
      listen(this)
    }

    postMessage(message: unknown): void {
      if (this[own].isClosed)
        throw new DOMException(refusal('channels', 'The channel is closed.'), 'InvalidStateError')
      const sent = clone(message)
      listen(this)
      for (const [key, channel] of listening) {
        if (key === this[own] || channel.name !== this.name) continue
        const event = new MessageEvent('message', { data: clone(sent), origin: location.origin })
        page.defer(page.queueTask(() => listening.has(key) && channel.dispatchEvent(event)))
      }
    }

    override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
      listen(this)
      super.addEventListener(...args)
    }

    close(): void {
      this[own].isClosed = true
      listening.delete(this[own])
    }
  }

  function listen(channel: BroadcastChannel): void {
    if (channel[own].isClosed || listening.has(channel[own])) return
    listening.set(channel[own], channel)
    page.deferUnlessLoading(() => listening.delete(channel[own]))
  }

  const isNodes = globalThis.BroadcastChannel === page.node.require('node:worker_threads').BroadcastChannel
  if (isNodes) page.mend(globalThis, { BroadcastChannel })
  page.supply(globalThis, { BroadcastChannel, MessageChannel, MessagePort })
}
