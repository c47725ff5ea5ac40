// msw has no public way to tell that it is listening. It leaves marks on the global object, which are read here.
import type { CallSite } from '../kernel/call-site'
import { replace, type AnyFunction } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'

const markOf = (api: string): symbol => Symbol.for(`${api}-interceptor`)

/** A running interceptor. Version 2 keeps each on the global object. Version 3 has a registry there, with stopped ones too. */
export function mswInterceptor(name: string): { emitter?: object } | undefined {
  const isIt = ({ description }: symbol): boolean => description?.replace(/-interceptor$/, '') === name
  for (const [mark, listed] of Reflect.get(globalThis, '__MSW_INTERCEPTORS_REGISTRY') ?? [])
    if (isIt(mark) && listed.readyState === 'ACTIVE') return listed
  const marked = Object.getOwnPropertySymbols(globalThis).filter(isIt)
  return marked.map((mark) => Reflect.get(globalThis, mark)).find((one) => one?.emitter)
}

export const isMswListening = (): boolean => ['fetch', 'node-http-request-source'].some(mswInterceptor)

/** Early releases of version 2 mark their own `fetch`. Version 3 leaves no mark on its one, which always calls the real one. */
export const isMswsFetch = (fetch: object): boolean =>
  Boolean(Reflect.get(globalThis, markOf('fetch'))) ||
  Object.getOwnPropertySymbols(fetch).some(({ description }) => description === 'isPatchedModule')

/** Whether msw's `delay`, or a handler that msw runs, made this call. The app's XHR listeners are called by `@mswjs/interceptors`. */
export const isInMswHandler = (site?: CallSite): boolean =>
  site?.callers.find((caller) => /^(?:msw$|@mswjs\/)/.test(caller.package ?? ''))?.package === 'msw'

/** Gives an XHR's `send` that tells of its body. msw 2 calls `send` only if it passes a request on, but always binds it to the body. */
export function withBodyHeard(send: AnyFunction, hear: (body: unknown) => void): AnyFunction {
  const bind = (xhr: unknown, ...args: unknown[]): unknown => (hear(args[0]), send.bind(xhr, ...args))
  return new Proxy(send, {
    get: (_, key) => (key === 'bind' ? bind : Reflect.get(send, key)),
    apply: (_, xhr, args) => (hear(args[0]), Reflect.apply(send, xhr, args)),
  })
}

/** Hears of `server.listen()` in the middle of a test. msw deletes its marks when it closes, so call `listen` again after that. */
export function onMswStart(listener: () => void): { listen(): void; stop: Undo } {
  const marks = [markOf('fetch'), markOf('websocket')]
  const watch = (mark: symbol): PropertyDescriptor => ({
    configurable: true,
    set: (value) => (replace(globalThis, mark, value), listener()),
  })
  return {
    listen() {
      for (const mark of marks)
        if (!(mark in globalThis)) Object.defineProperty(globalThis, mark, watch(mark))
    },
    stop() {
      for (const mark of marks) if (!Reflect.get(globalThis, mark)) Reflect.deleteProperty(globalThis, mark)
    },
  }
}
