import { createRequire } from 'node:module'
import { intercept } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'

export interface Dom {
  window: Window & typeof globalThis & Record<string, unknown>
  getInternalVMContext(): object
  reconfigure(settings: { url: string }): void
}

/** A window with the defaults and options of Vitest's own jsdom environment. */
export function createDom(options: Record<string, any>): Dom {
  const { JSDOM, CookieJar, ResourceLoader, VirtualConsole } = createRequire(import.meta.url)('jsdom')
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  const { html = '<!DOCTYPE html>', userAgent, console: forwardsConsole, cookieJar, ...rest } = given
  return new JSDOM(html, {
    url: 'http://localhost:3000',
    pretendToBeVisual: true,
    runScripts: 'dangerously',
    resources: userAgent ? new ResourceLoader({ userAgent }) : undefined,
    virtualConsole: forwardsConsole ? new VirtualConsole().sendTo(console) : undefined,
    cookieJar: cookieJar ? new CookieJar() : undefined,
    ...rest,
  })
}

/** An error in an event listener must fail the run, unless the test listens for such errors itself. */
export function reportUncaughtErrors(window: EventTarget): Undo {
  const listeners = new Set<unknown>()
  const report = (event: Event): void => {
    const { error } = event as ErrorEvent
    if (listeners.size > 0 || error == null) return
    event.preventDefault()
    process.emit('uncaughtException', error)
  }
  window.addEventListener('error', report)
  intercept(
    window,
    'addEventListener',
    (call, args) => (args[0] === 'error' && listeners.add(args[1]), call(...args)),
  )
  intercept(
    window,
    'removeEventListener',
    (call, args) => (args[0] === 'error' && listeners.delete(args[1]), call(...args)),
  )
  return () => window.removeEventListener('error', report)
}

/** Where the global `AbortController` is Node's, as its `fetch` needs, jsdom would refuse its signals. */
export function acceptNodeSignals({ window }: Dom): void {
  const { AbortController, AbortSignal } = window
  intercept(window.EventTarget.prototype, 'addEventListener', (call, args) => {
    const [type, listener, options] = args
    const signal = options?.signal
    if (!signal || signal instanceof AbortSignal) return call(...args)
    const controller = new AbortController()
    if (signal.aborted) controller.abort()
    else signal.addEventListener('abort', () => controller.abort())
    return call(type, listener, { ...options, signal: controller.signal })
  })
}
