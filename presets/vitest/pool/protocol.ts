// What a reused process and the pool tell each other, beside Vitest's own messages.

export type Notice =
  /** It is as good as new, and waits for a file. */
  | { vueTest: 'ready'; pid: number }
  /** Its event loop turns. It is idle if no timer, request or handle could bring it more work. */
  | { vueTest: 'alive'; isIdle: boolean }
  /** A timer this long was set, which may be the time limit of a test or a hook. */
  | { vueTest: 'timer'; delay: number }
  /** From the pool, in watch mode. The process forgets what Vite has told it, and is then ready again, or ends. */
  | { vueTest: 'new run' }

/** A call between a worker and Vitest, or its answer. The shape is private to Vitest. */
export interface Call {
  /** `q` for a question, `s` for its answer. */
  t?: string
  /** Ties the two together. A question without one gets no answer. */
  i?: string
  /** The method, its arguments, and its result or error. */
  m?: string
  a?: unknown[]
  r?: unknown
  e?: unknown
}

export const HEARTBEAT_MS = 1000

/** The exit code by which a process asks that its file be run again under Node's own module loader. */
export const NEEDS_OWN_PROCESS = 86

/** The variable that holds a new process's settings, as JSON. */
export const SETTINGS_VARIABLE = 'VUE_TEST_WORKER'

export interface Settings {
  /** Vitest's own worker. */
  entry: string
  cacheFolder: string
  /** Where compiled code is kept, if anywhere. */
  compiledFolder?: string
  /** Whether V8's background threads take their time from the workers. */
  isCrowded: boolean
  /** Whether V8 counts coverage. */
  isCounting: boolean
  /** Whether the process may serve another run. */
  isWatching: boolean
  /** Whether the project has the option `vapor`. */
  hasVapor: boolean
}

export function isNotice(message: unknown): message is Notice {
  return typeof message === 'object' && message !== null && 'vueTest' in message
}

/** The step that one of Vitest's own messages asks for or reports, such as `run` or `stopped`. */
export function stepOf(message: unknown): string | undefined {
  const { __vitest_worker_request__: asks, __vitest_worker_response__: reports, type } = Object(message)
  return asks || reports ? type : undefined
}
