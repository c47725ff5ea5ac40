// msw has no public way to tell that it is listening. It leaves marks on the global object, which are read here.
import type { CallSite } from '../kernel/call-site'
import { replace } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'

const markOf = (api: string): symbol => Symbol.for(`${api}-interceptor`)

/** Version 2 marks the global object itself, and version 3 keeps a registry there. */
export const isMswAt = (api: 'fetch' | 'websocket' | 'client-request' | 'socket'): boolean =>
  Boolean(
    Reflect.get(globalThis, markOf(api)) ||
    Reflect.get(globalThis, '__MSW_INTERCEPTORS_REGISTRY')?.has(markOf(api)),
  )

/** Early releases of version 2 mark their own `fetch`. Version 3 has none, and calls the real one. */
export const isMswsFetch = (fetch: object): boolean =>
  Boolean(Reflect.get(globalThis, markOf('fetch'))) ||
  Object.getOwnPropertySymbols(fetch).some(({ description }) => description === 'isPatchedModule')

/** Version 3 answers at the socket. Version 2 also answers in Node's `http`, through which happy-dom sends everything. */
export const isMswBelowPage = (): boolean =>
  isMswAt('socket') || (isMswAt('client-request') && 'happyDOM' in globalThis)

/** Whether msw's `delay`, or a handler that msw runs, made this call. The app's XHR listeners are called by `@mswjs/interceptors`. */
export const isInMswHandler = (site?: CallSite): boolean =>
  site?.callers.find((caller) => /^(?:msw$|@mswjs\/)/.test(caller.package ?? ''))?.package === 'msw'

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
