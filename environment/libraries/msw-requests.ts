// msw tells of a request that has no handler only through its server object, which we never get. And it may answer
// below the page's `fetch` and XHR, where nothing public can stop a request that it lets through. So this file reaches
// the event emitters of msw's interceptors. Where it finds none, `network` decides at the page, as it does without msw.
import { during, intercept } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'
import { mswInterceptor } from './msw'

/** What msw's interceptors announce a request with. The first releases of version 2 have no controller. */
interface RequestEvent {
  request: Request & { respondWith?(response: Response): void }
  controller?: { errorWith(error: Error): void }
}

export interface MswListeners {
  /** A request has reached msw below the page's APIs. */
  onArrival(request: Request): void
  /** The handlers have had their turn. `stop` fails the request and gives `true`, unless a handler has answered it. */
  afterHandlers(request: Request, stop: (error: Error) => boolean): void
  /** Version 2 has run its handlers in front of the page's `fetch` or XHR. */
  afterHandlersInFront(request: Request): void
  onUnhandled(request: Request): void
}

function stop({ request, controller }: RequestEvent, error: Error): boolean {
  try {
    if (controller) controller.errorWith(error)
    else request.respondWith!(Response.error())
    return true
  } catch {
    // msw throws if the request has an answer already.
    return false
  }
}

export class MswRequests {
  private readonly followed = new Map<object, Undo>()

  constructor(private readonly listeners: MswListeners) {}

  /** Call before each request, as msw may have started since the last. */
  follow(): void {
    for (const name of ['fetch', 'xhr', 'client-request', 'node-http-request-source'] as const) {
      const emitter = mswInterceptor(name)?.emitter
      if (!emitter) continue
      this.followClassOf(emitter)
      if (this.followed.has(emitter)) continue
      const isBelow = name !== 'fetch' && name !== 'xhr'
      if ('emitAsPromise' in emitter) this.followed.set(emitter, this.inVersion3(emitter))
      else if ('listeners' in emitter) this.followed.set(emitter, this.inVersion2(emitter, isBelow))
    }
  }

  /** Whether msw will get a request after this window's `fetch` or XHR has sent it. */
  isBelow(page: object): boolean {
    // Version 2 answers in Node's `http`, which happy-dom uses. So does jsdom, until it has a dispatcher.
    const usesHttp = 'happyDOM' in globalThis || (page !== globalThis && !('_dispatcher' in page))
    const below = mswInterceptor('node-http-request-source') ?? (usesHttp && mswInterceptor('client-request'))
    return Boolean(below && this.followed.has(below.emitter!))
  }

  stop(): void {
    for (const undo of this.followed.values()) undo()
  }

  private readonly afterHandlers = (event: RequestEvent): void =>
    this.listeners.afterHandlers(event.request, (error) => stop(event, error))

  private inVersion3(emitter: object): Undo {
    return intercept(emitter, 'emitAsPromise', (call, [event]) => {
      if (event.type !== 'request') return call(event)
      this.listeners.onArrival(event.request)
      return call(event).then((results: unknown) => (this.afterHandlers(event), results))
    })
  }

  private inVersion2(emitter: object, isBelow: boolean): Undo {
    return intercept(emitter, 'listeners', (call, [name]) => {
      if (name !== 'request') return call(name)
      const own = call(name).map(
        (listener: Function) => (event: RequestEvent) =>
          during(this.lookForFrame(), () => listener.call(emitter, event)),
      )
      const onArrival = ({ request }: RequestEvent): void => this.listeners.onArrival(request)
      const inFront = ({ request }: RequestEvent): void => this.listeners.afterHandlersInFront(request)
      return isBelow ? [onArrival, ...own, this.afterHandlers] : [...own, inFront]
    })
  }

  /** Late releases of version 2 put a "frame" for each request in a map. Its emitter has another class than the interceptors'. */
  private lookForFrame(): Undo {
    return intercept(Map.prototype, 'set', (call, [key, value]) => {
      if (value?.data?.request && value.events?.emit) this.followClassOf(value.events)
      return call(key, value)
    })
  }

  /** `request:unhandled` is one of the server's public events. It comes as a name and a payload, or as one object. */
  private followClassOf(emitter: object): void {
    const prototype = Object.getPrototypeOf(emitter)
    if (this.followed.has(prototype) || typeof prototype?.emit !== 'function') return
    const undo = intercept(prototype, 'emit', (call, args) => {
      if ((args[0]?.type ?? args[0]) === 'request:unhandled') this.listeners.onUnhandled(args.at(-1).request)
      return call(...args)
    })
    this.followed.set(prototype, undo)
  }
}
