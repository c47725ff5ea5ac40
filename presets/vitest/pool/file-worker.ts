import { EventEmitter } from 'node:events'
import type { PoolOptions, PoolWorker, WorkerRequest } from 'vitest/node'
import { compileAhead } from './compile-ahead'
import { attachesFile, HeldReports } from './held-reports'
import { log } from './log'
import type { ProcessStock } from './process-stock'
import { isNotice, NEEDS_OWN_PROCESS, stepOf } from './protocol'
import type { ReusedProcess } from './reused-process'
import { startWatchdog, type Watchdog } from './watchdog'

const RULE_OUT = 'To rule out the reuse of worker processes, run `vitest --pool=forks`'

/** What Vitest takes for the worker of one test file. It borrows a process, or falls back on a plain one. */
export class FileWorker implements PoolWorker {
  // Tests and reporters may ask which pool they run in, and to them there is no difference.
  readonly name = 'forks'
  readonly cacheFs = true

  readonly #options: PoolOptions
  readonly #stock: ProcessStock
  readonly #createPlain: () => PoolWorker
  readonly #compileAhead: (message: unknown) => void
  readonly #events = new EventEmitter()
  readonly #reports: HeldReports
  /** What Vitest has asked for, and the answers that it has had. */
  readonly #requests: WorkerRequest[] = []
  readonly #answers = new Set<string>()
  #borrowed: ReusedProcess | undefined
  #plain: PoolWorker | undefined
  #channel: PoolWorker | undefined
  #watchdog: Watchdog | undefined
  #hasFailed = false
  #isStopped = false

  constructor(options: PoolOptions, stock: ProcessStock, createPlain: () => PoolWorker) {
    this.#options = options
    this.#stock = stock
    this.#createPlain = createPlain
    this.#compileAhead = compileAhead(options)
    this.#reports = new HeldReports({
      toVitest: (call) => this.#events.emit('message', call),
      toWorker: (answer) => this.#channel?.send(answer as WorkerRequest),
      onError: (error) => options.project.vitest.state.catchError(error, 'Unhandled Reporter Error'),
    })
  }

  on(event: string, callback: (value: unknown) => void): void {
    this.#events.on(event, callback)
  }

  off(event: string, callback: (value: unknown) => void): void {
    this.#events.off(event, callback)
  }

  deserialize(data: unknown): unknown {
    return data
  }

  send(message: WorkerRequest): void {
    if (stepOf(message)) this.#requests.push(message)
    this.#watchdog?.hear(message)
    const forWorker = this.#reports.fromVitest(Object(message))
    if (forWorker) this.#channel?.send(forWorker as WorkerRequest)
    // The process ended while Vitest was reading its reports.
    if (stepOf(message) === 'stop' && this.#answers.has('stopped')) this.#answer('stopped')
    this.#compileAhead(message)
  }

  async start(): Promise<void> {
    this.#borrowed = await this.#stock.take(this.#options)
    if (!this.#borrowed) return this.#startPlain()
    this.#listenTo(this.#borrowed.channel)
    this.#watchdog = startWatchdog(this.#options.project, (seconds) =>
      this.#fail(
        `was stopped after ${seconds} s without progress`,
        'Look for an endless loop or a promise that never settles, or raise `testTimeout`',
      ),
    )
  }

  async stop(): Promise<void> {
    this.#isStopped = true
    this.#stopListening()
    if (this.#answers.has('stopped') && !this.#hasFailed) this.#borrowed?.release()
    else await this.#borrowed?.stop()
    await this.#plain?.stop()
  }

  async #startPlain(): Promise<void> {
    this.#reports.drop()
    const plain = this.#createPlain()
    await plain.start()
    // A write that fails once we have stopped listening would otherwise crash Vitest.
    plain.on('error', () => {})
    if (this.#isStopped) return plain.stop()
    this.#listenTo((this.#plain = plain))
    if (this.#requests[0]) plain.send(this.#requests[0])
  }

  /** Abandons the attempt in the borrowed process. */
  #runAgain(borrowed: ReusedProcess): void {
    this.#stopListening()
    this.#stock.countAsWasted(borrowed)
    this.#borrowed = undefined
    borrowed
      .stop()
      .then(() => this.#startPlain())
      .catch(this.#onError)
  }

  #listenTo(channel: PoolWorker): void {
    this.#channel = channel
    channel.on('message', this.#onMessage)
    channel.on('error', this.#onError)
    channel.on('exit', this.#onExit)
  }

  #stopListening(): void {
    this.#watchdog?.stop()
    this.#channel?.off('message', this.#onMessage)
    this.#channel?.off('error', this.#onError)
    this.#channel?.off('exit', this.#onExit)
    this.#channel = undefined
  }

  readonly #onMessage = (message: unknown): void => {
    this.#watchdog?.hear(message)
    if (isNotice(message)) return
    const step = stepOf(message)
    // A second start, of which Vitest knows nothing.
    if (step === 'started' && this.#answers.has(step)) {
      return this.#requests.slice(1).forEach((request) => this.#channel?.send(request))
    }
    this.#compileAhead(message)
    if (step) return this.#onStep(step, message)
    if (!this.#borrowed || !attachesFile(Object(message))) return this.#reports.fromWorker(Object(message))
    log('A file gets a process of its own: it attaches a file to a test.')
    this.#runAgain(this.#borrowed)
  }

  #onStep(step: string, message: unknown): void {
    this.#answers.add(step)
    if (step === 'started') return void this.#events.emit('message', message)
    if (step === 'stopped') this.#stopListening()
    void this.#reports.release().then(() => {
      if (step === 'testfileFinished' && this.#borrowed) this.#stock.giveBack(this.#borrowed)
      this.#events.emit('message', message)
    })
  }

  readonly #onError = (error: NodeJS.ErrnoException): void => {
    // A write to a process that has just ended. Its exit tells more.
    if (!/^(?:EPIPE|ECONNRESET|ERR_IPC_CHANNEL_CLOSED)$/.test(error.code ?? '')) {
      this.#fail(`failed: ${error.message}`, RULE_OUT)
    }
  }

  readonly #onExit = (code: number | null, signal?: string | null): void => {
    const borrowed = this.#borrowed
    // A process that cannot be put back ends itself, and Node may tell of that before its last message.
    if (this.#answers.has('testfileFinished')) return this.#answer('stopped')
    const isAbort = signal === 'SIGABRT' || code === 134
    // What earlier files left may have been the memory that this one lacked.
    if (borrowed && (code === NEEDS_OWN_PROCESS || (isAbort && borrowed.filesRun > 1))) {
      return this.#runAgain(borrowed)
    }
    this.#plain = undefined
    const hint = isAbort ? ', as it does when it runs out of memory' : ''
    this.#fail(
      signal ? `was ended by ${signal}${hint}` : `exited unexpectedly with code ${code}${hint}`,
      isAbort
        ? 'Look for data that grows without end, or raise `--max-old-space-size` in `test.execArgv`'
        : `Look for code that ends the process, or a native addon that crashes. ${RULE_OUT}`,
    )
  }

  #fail(what: string, remedy: string): void {
    this.#hasFailed = true
    this.#stopListening()
    const files = this.#requests.flatMap((it) =>
      'context' in it && 'files' in it.context ? it.context.files : [],
    )
    const error = new Error(
      `vitest-environment-vue: the worker for ${files[0]?.filepath ?? 'a test file'} ${what}. ${remedy}.`,
    )
    if (!this.#answers.has('started')) this.#answer('started', error)
    else if (this.#answers.has('testfileFinished')) this.#answer('stopped', error)
    else void this.#reports.release().then(() => this.#events.emit('error', error))
  }

  /** Answers in place of a process that no longer can, so that Vitest does not wait for it. */
  #answer(type: string, error?: Error): void {
    this.#stopListening()
    this.#onStep(type, { __vitest_worker_response__: true, type, error })
  }
}
