import asyncHooks, { type AsyncLocalStorage } from 'node:async_hooks'
import Module from 'node:module'
import { softenFixedProperties } from './fixed-properties'
import { hiddenBuiltIns } from './hidden-built-ins'
import { watchNativeResources } from './native-resources'
import { watchOneWayCalls } from './one-way-calls'
import { rememberBuiltIns, removeStubs } from './original-built-ins'
import { PendingWork } from './pending-work'
import { rememberListeners, rememberProcessState } from './process-state'
import { Snapshot } from './snapshot'

/** These hand out each other's objects, so they must be known before any file runs. Others are added on first use. */
const commonModules = [
  'async_hooks',
  'buffer',
  'child_process',
  'crypto',
  'diagnostics_channel',
  'dns',
  'events',
  'fs',
  'http',
  'module',
  'net',
  'os',
  'path',
  'perf_hooks',
  'process',
  'stream',
  'timers',
  'url',
  'util',
  'vm',
]

const getBuiltinModule = process.getBuiltinModule.bind(process)
const ignore = (): void => {}

/** All that the files of one process share: the globals, the built-ins, Node's modules and the event loop. */
export class Realm {
  readonly #snapshot = new Snapshot()
  readonly #work: PendingWork
  readonly #builtins = new Map<string, object>()
  readonly #storages: AsyncLocalStorage<unknown>[] = []
  readonly #fixed = softenFixedProperties((target) => this.isShared(target))
  #restoreListeners: (() => void)[] = []
  #restoreProcess = ignore
  #checkNativeResources = async (): Promise<void> => {}
  #damage: string | undefined
  #allowed: string | undefined

  constructor(onLongerTimer: (delay: number) => void) {
    this.#work = new PendingWork(onLongerTimer)
    // Node holds on to every storage that was used, and visits each for every promise.
    const value = new Proxy(asyncHooks.AsyncLocalStorage, {
      construct: (...args) => {
        const storage = Reflect.construct(...args)
        this.#storages.push(storage)
        return storage
      },
    })
    Reflect.defineProperty(asyncHooks, 'AsyncLocalStorage', { value, writable: true })
  }

  /** Takes the present state for the one that every file starts from. */
  async remember(): Promise<void> {
    const hidden = await hiddenBuiltIns()
    const modules = commonModules.map((name) => this.#load(name))
    const streams = [process.stdin, process.stdout, process.stderr]
    const snapshot = this.#snapshot
    const inFlux = [process.env, process.channel, Reflect.get(process, 'moduleLoadList')]
    for (const target of [...inFlux, Reflect.get(Module, '_cache')]) snapshot.exclude(target)
    for (const stream of streams) snapshot.ignore(stream, /^(?:_|Symbol\()/)
    snapshot.ignore(process, /^(?:_events|_eventsCount|Symbol\(kChannelHandle\))$/)
    snapshot.add([globalThis, modules, hidden])

    this.#restoreListeners = [process, ...streams].map(rememberListeners)
    this.#restoreProcess = rememberProcessState()
    this.#checkNativeResources = watchNativeResources()
    rememberBuiltIns()
    this.#damage = undefined
    this.#work.begin()
  }

  /** Gives one of Node's modules, which from now on is put back after each file. */
  builtin(id: string): object {
    const name = id.replace(/^node:/, '')
    // Its sessions are those of `inspector`, whose calls must be watched.
    if (name === 'inspector/promises') this.builtin('inspector')
    if (!this.#builtins.has(name)) this.#snapshot.add(this.#load(name))
    return this.#builtins.get(name)!
  }

  isShared(target: object): boolean {
    return this.#snapshot.has(target)
  }

  checkFixedProperties(): void {
    this.#fixed.check()
  }

  /** Notes that the current file has done something that cannot be undone. */
  spoil(reason: string): void {
    if (reason === this.#allowed) this.#allowed = undefined
    else this.#damage ??= reason
  }

  /** For something that Vitest itself does in each file, and undoes. */
  allowOnce(reason: string): void {
    this.#allowed = reason
  }

  /** Ends a file's work, calls `whenQuiet`, and undoes the file's changes. Throws if that cannot be done. */
  async putBack(whenQuiet: () => void): Promise<void> {
    if (!removeStubs()) throw new Error('a built-in was changed for good')
    this.#snapshot.restoreOnly(process)
    this.#restoreListeners.forEach((restore) => restore())
    // Under `forks` the process would be dead by now, and these errors unheard.
    process.on('uncaughtException', ignore).on('unhandledRejection', ignore)
    await this.#work.end()
    if (this.#damage) throw new Error(this.#damage)

    this.#fixed.forget()
    this.#snapshot.restore()
    await this.#checkNativeResources()
    whenQuiet()
    this.#restoreListeners.forEach((restore) => restore())
    this.#restoreProcess()
    for (const storage of this.#storages.splice(0)) storage.disable()
    this.#work.begin()
  }

  #load(name: string): object {
    const exports = getBuiltinModule(`node:${name}`)!
    this.#builtins.set(name, exports)
    watchOneWayCalls(name, exports, (what) => this.spoil(what))
    return exports
  }
}
