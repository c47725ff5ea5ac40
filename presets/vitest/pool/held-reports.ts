// A reused process may give up its file halfway, and the file then runs again. Reporters cannot forget what they have
// heard, so what a process reports is kept from Vitest until its file is over, and the pool answers in Vitest's place.
// This reads Vitest's private messages. One that is not known here goes through at once.
import { stepOf, type Call } from './protocol'

const REPORTS = new Set([
  'onCollected',
  'onTaskUpdate',
  'onTaskArtifactRecord',
  'onTestBenchmark',
  'onUserConsoleLog',
  'onUnhandledError',
  'onAsyncLeaks',
  'onAfterSuiteRun',
  'onCancel',
  'snapshotSaved',
])

type TaskUpdate = [id: string, result?: { state: string }]

interface Artifact {
  annotation?: { attachment?: { path?: string } }
  attachments?: { path?: string }[]
}

interface Ends {
  toVitest(call: Call): void
  toWorker(answer: Call): void
  /** Takes what a reporter threw. */
  onError(error: unknown): void
}

export class HeldReports {
  readonly #ends: Ends
  /** The calls that Vitest has yet to answer, by id. Each gives what the worker is to get, if anything. */
  readonly #awaited = new Map<string | undefined, (answer: Call) => Call | void>()
  #held: Call[] | undefined = []
  #released = Promise.resolve()
  #isAnnounced = false
  #onStop = (): void => {}
  /** Vitest answers no call once it has asked the worker to stop, as it may when a run is cancelled. */
  readonly #stopped = new Promise<void>((resolve) => (this.#onStop = resolve))

  constructor(ends: Ends) {
    this.#ends = ends
  }

  /** Takes each call that the worker makes. */
  fromWorker(call: Call): void {
    const { i: id, m: method = '' } = call
    if (this.#held && REPORTS.has(method)) {
      this.#held.push(call)
      return this.#answer(call)
    }
    // This only says that the file has begun, which stays true, but must be said once.
    if (method === 'onQueued') {
      if (this.#isAnnounced) return this.#answer(call)
      this.#isAnnounced = true
    }
    // `bail` asks this after each failure.
    if (method === 'getCountOfFailedTests') {
      this.#awaited.set(id, (answer) => ({ ...answer, r: Number(answer.r) + this.#countFailures() }))
    }
    this.#ends.toVitest(call)
  }

  /** Takes each message from Vitest, and gives what the worker is to get, if anything. */
  fromVitest(message: Call): Call | void {
    if (stepOf(message) === 'stop') this.#onStop()
    const onAnswer = message.t === 's' && this.#awaited.get(message.i)
    if (!onAnswer) return message
    this.#awaited.delete(message.i)
    return onAnswer(message)
  }

  /** Forgets what is held. Later reports go through at once. */
  drop(): void {
    this.#held = undefined
  }

  /** Hands Vitest what is held, each report once it has dealt with the one before. */
  release(): Promise<void> {
    const held = this.#held
    this.#held = undefined
    return held ? (this.#released = this.#deliver(held)) : this.#released
  }

  async #deliver(calls: Call[]): Promise<void> {
    for (const call of calls) {
      const answered = call.i && new Promise<Call>((resolve) => this.#awaited.set(call.i, resolve))
      this.#ends.toVitest(call)
      const answer = answered && (await Promise.race([answered, this.#stopped]))
      if (answer && answer.e) this.#ends.onError(answer.e)
    }
  }

  #answer({ i: id, m: method, a: args }: Call): void {
    if (id)
      this.#ends.toWorker({ t: 's', i: id, r: method === 'onTaskArtifactRecord' ? args?.[1] : undefined })
  }

  #countFailures(): number {
    const calls = this.#held?.filter(({ m: method }) => method === 'onTaskUpdate') ?? []
    const updates = calls.flatMap(({ a: args }) => args![0] as TaskUpdate[])
    const states = new Map(updates.map(([id, result]) => [id, result?.state]))
    return [...states.values()].filter((state) => state === 'fail').length
  }
}

/** Such a report cannot wait: Vitest copies the attached file, which the test may delete as soon as it has the answer. */
export function attachesFile({ m: method, a: args }: Call): boolean {
  if (method !== 'onTaskArtifactRecord') return false
  const { annotation, attachments = [] }: Artifact = Object(args?.[1])
  return [annotation?.attachment, attachments].flat().some((it) => it?.path && !/^https?:/.test(it.path))
}
