import { resolveOptions } from '../options'
import type { Undo } from '../../environment/kernel/undo'
import { startCachedLoading } from '../node/accelerate/cached-loading'
import { acceptNodeSignals, createDom, reportUncaughtErrors } from '../node/create-dom'
import { exposeWindowStorage } from '../node/expose-window-storage'
import { locateSetupFile } from './locate-setup-file'
import { splitOptions, type SplitOptions } from './split-options'
import { addSetupFile, workerStateOf } from './worker-state'

type Options = Record<string, unknown>
type PopulateGlobal = (
  global: object,
  window: object,
  options: object,
) => { keys: Set<string>; originals: Map<PropertyKey, unknown> }

// Node's `fetch`, and code that compares its results, need these to stay Node's.
const nodeOwned = [
  'AbortController',
  'AbortSignal',
  'URL',
  'URLSearchParams',
  'Headers',
  'Uint8Array',
  'Uint16Array',
  'Uint32Array',
  'Uint8ClampedArray',
  'Int8Array',
  'Int16Array',
  'Int32Array',
  'Float32Array',
  'Float64Array',
  'ArrayBuffer',
]

const cannotHookIn =
  'vitest-environment-vue could not hook into this version of Vitest, so it could neither record nor clean up.\n' +
  "Add `setupFiles: ['vitest-environment-vue/setup']` to the Vitest config."

/** Our setup file replaces this hook. If that never runs, the first mount fails. */
function setTripwire(global: object): void {
  const hook = '__VUE_DEVTOOLS_GLOBAL_HOOK__'
  if (hook in global) return
  const emit = (): never => {
    throw new Error(cannotHookIn)
  }
  Object.defineProperty(global, hook, {
    value: { emit, isTripwire: true },
    configurable: true,
    writable: true,
  })
}

async function loadPopulateGlobal(): Promise<PopulateGlobal> {
  // `vitest/environments` became `vitest/runtime` in 4.1.
  const load = (entry: string): Promise<{ populateGlobal: PopulateGlobal }> => import(entry)
  return (await load('vitest/runtime').catch(() => load('vitest/environments'))).populateGlobal
}

function open({ vue, jsdom }: SplitOptions) {
  const { accelerate } = resolveOptions(vue)
  const loading = accelerate ? startCachedLoading(process.cwd(), 'vitest') : undefined
  const endAccelerations = (): void => {
    loading?.stop()
    loading?.save()
  }
  return { dom: createDom(jsdom), endAccelerations }
}

/** Vitest hands over a docblock's options in place of the config's, filed under our name. */
function mayBeDocblock(given: Options): boolean {
  return Object.keys(given).join() === 'vue'
}

/** Both the config's and the docblock's, once the worker's state is there. Until then, those that were handed over. */
function optionsFor(global: object, given: Options): SplitOptions {
  const worker = workerStateOf(global)
  if (!mayBeDocblock(given)) return splitOptions(given)
  return worker?.config
    ? splitOptions(worker.config.environmentOptions, worker.ctx.environment?.options)
    : splitOptions({}, given)
}

let openPending: (() => void) | undefined

/** From Vitest 4 on, the worker's state appears after `setup`, so the root entry calls this whenever Vitest reads from it. */
export function hookIn(): void {
  if (workerStateOf(globalThis)) openPending?.()
  addSetupFile(globalThis, locateSetupFile)
}

export async function setup(global: Options, given: Options): Promise<{ teardown(): void }> {
  const populateGlobal = await loadPopulateGlobal()
  let close: Undo | undefined
  const stopWaiting = (): void => {
    if (openPending) delete global.document
    openPending = undefined
  }
  const openNow = (): void => {
    stopWaiting()
    close = openAsGlobal(global, optionsFor(global, given), populateGlobal)
  }

  if (mayBeDocblock(given) && !workerStateOf(global)) {
    // The window waits for the config's options, but no longer than until someone asks for it.
    openPending = openNow
    Object.defineProperty(global, 'document', { configurable: true, get: () => (openNow(), global.document) })
  } else openNow()
  setTripwire(global)
  hookIn()
  return {
    teardown() {
      stopWaiting()
      close?.()
    },
  }
}

function openAsGlobal(global: Options, options: SplitOptions, populateGlobal: PopulateGlobal): Undo {
  const { dom, endAccelerations } = open(options)
  acceptNodeSignals(dom)
  // Vitest may load Node's `fetch` while it copies the window, and that keeps the classes which it finds then.
  Object.assign(dom.window, { URL, URLSearchParams, AbortController, AbortSignal })
  const before = Object.getOwnPropertyDescriptors(global)
  const { keys } = populateGlobal(global, dom.window, { bindFunctions: true })
  const putBack = (key: string): void => {
    if (before[key]) Object.defineProperty(global, key, before[key])
    else delete global[key]
  }
  nodeOwned.forEach(putBack)
  global.jsdom = dom
  const hideStorage = exposeWindowStorage(global as typeof globalThis)
  const stopReporting = reportUncaughtErrors(global as unknown as EventTarget)
  return () => {
    stopReporting()
    hideStorage()
    dom.window.close()
    ;[...keys, 'jsdom'].forEach(putBack)
    endAccelerations()
  }
}

export function setupVM(given: Options): { getVmContext(): object; teardown(): void } {
  const { dom, endAccelerations } = open(optionsFor({}, given))
  const { window } = dom
  const stopReporting = reportUncaughtErrors(window)
  // Vitest's own code runs in this context too, before any setup file.
  Object.assign(window, { Buffer, MessageChannel, MessagePort, TextDecoder, jsdom: dom })
  setTripwire(window)
  // Vitest gives the context its mocker after its worker state, and before any setup file.
  Object.defineProperty(window, '__vitest_mocker__', {
    configurable: true,
    set(value) {
      Object.defineProperty(window, '__vitest_mocker__', {
        value,
        configurable: true,
        writable: true,
        enumerable: true,
      })
      // The context had to exist before the config's options were known, and only its URL can change afterwards.
      const { url } = optionsFor(window, given).jsdom
      if (typeof url === 'string') dom.reconfigure({ url })
      addSetupFile(window, locateSetupFile)
    },
  })
  return {
    getVmContext: () => dom.getInternalVMContext(),
    teardown() {
      stopReporting()
      window.close()
      endAccelerations()
    },
  }
}
