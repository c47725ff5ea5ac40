import type { EventEmitter } from 'node:events'

type Undo = () => void
type Listener = (...args: unknown[]) => void

/** Through the emitter's own methods, since Node starts and stops watching for signals by them. */
export function rememberListeners(emitter: EventEmitter): Undo {
  const listenersOf = (name: string | symbol) => emitter.rawListeners(name) as Listener[]
  const before = new Map(emitter.eventNames().map((name) => [name, listenersOf(name)]))
  return () => {
    for (const name of new Set([...before.keys(), ...emitter.eventNames()])) {
      const [wanted, present] = [before.get(name) ?? [], listenersOf(name)]
      for (const listener of present) if (!wanted.includes(listener)) emitter.off(name, listener)
      for (const listener of wanted) if (!present.includes(listener)) emitter.on(name, listener)
    }
  }
}

/** Remembers what the process keeps outside any JavaScript object. Node reads the time zone anew when `TZ` changes. */
export function rememberProcessState(): Undo {
  const { env } = process
  const variables = { ...env }
  const folder = process.cwd()
  return () => {
    for (const name of Object.keys(env)) if (!Object.hasOwn(variables, name)) delete env[name]
    for (const [name, value] of Object.entries(variables)) if (env[name] !== value) env[name] = value
    process.chdir(folder)
    performance.clearMarks()
    performance.clearMeasures()
    performance.clearResourceTimings()
    for (const stream of [process.stdout, process.stderr]) {
      if (!stream.writable || stream.writableCorked || stream.writableLength) {
        throw new Error('an output stream is closed or held up')
      }
    }
  }
}
