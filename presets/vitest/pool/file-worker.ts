import { EventEmitter } from 'node:events'
import type { PoolOptions, PoolWorker, WorkerRequest } from 'vitest/node'
import { compileAhead } from './compile-ahead'
import type { ProcessStock } from './process-stock'
import { isNotice, NEEDS_OWN_PROCESS, stepOf } from './protocol'
import type { ReusedProcess } from './reused-process'
import { startWatchdog, type Watchdog } from './watchdog'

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
  /** What Vitest has asked for, and the answers that it has had. */
  readonly #requests: WorkerRequest[] = []
  readonly #answers = new Set<string>()
  #borrowed: ReusedProcess | undefined
  #plain: PoolWorker | undefined
  #channel: PoolWorker | undefined
  #watchdog: Watchdog | undefined
  #hasFailed = false

  constructor(options: PoolOptions, stock: ProcessStock, createPlain: () => PoolWorker) {
    this.#options = options
    this.#stock = stock
    this.#createPlain = createPlain
    this.#compileAhead = compileAhead(options)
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
    this.#channel?.send(message)
    this.#compileAhead(message)
  }

  async start(): Promise<void> {
    this.#borrowed = await this.#stock.take(this.#options)
    if (!this.#borrowed) return this.#startPlain()
    this.#listenTo(this.#borrowed.channel)
    this.#watchdog = startWatchdog(this.#options.project, (seconds) =>
      this.#fail(
        `was stopped after ${seconds} s without progress. Look for an endless loop, or a promise that never settles`,
      ),
    )
  }

  async stop(): Promise<void> {
    this.#stopListening()
    if (this.#answers.has('stopped') && !this.#hasFailed) this.#borrowed?.release()
    else await this.#borrowed?.stop()
    await this.#plain?.stop()
  }

  async #startPlain(): Promise<void> {
    const plain = this.#createPlain()
    await plain.start()
    this.#listenTo((this.#plain = plain))
    if (this.#requests[0]) plain.send(this.#requests[0])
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
    if (step) this.#answers.add(step)
    if (step === 'testfileFinished' && this.#borrowed) this.#stock.giveBack(this.#borrowed)
    if (step === 'stopped') this.#stopListening()
    this.#compileAhead(message)
    this.#events.emit('message', message)
  }

  readonly #onError = (error: NodeJS.ErrnoException): void => {
    // A write to a process that has just ended. Its exit tells more.
    if (!/^(?:EPIPE|ECONNRESET|ERR_IPC_CHANNEL_CLOSED)$/.test(error.code ?? '')) {
      this.#fail(`failed: ${error.message}`)
    }
  }

  readonly #onExit = (code: number | null, signal?: string | null): void => {
    const borrowed = this.#borrowed
    // A process that cannot be put back ends itself, and Node may tell of that before its last message.
    if (this.#answers.has('testfileFinished')) return this.#answer('stopped')
    const isAbort = signal === 'SIGABRT' || code === 134
    // What earlier files left may have been the memory that this one lacked.
    if (borrowed && (code === NEEDS_OWN_PROCESS || (isAbort && borrowed.filesRun > 1))) {
      this.#stopListening()
      this.#stock.countAsWasted(borrowed)
      this.#borrowed = undefined
      return void this.#startPlain().catch(this.#onError)
    }
    this.#plain = undefined
    const hint = isAbort ? ', as it does when it runs out of memory' : ''
    this.#fail(signal ? `was ended by ${signal}${hint}` : `exited unexpectedly with code ${code}${hint}`)
  }

  #fail(what: string): void {
    this.#hasFailed = true
    this.#stopListening()
    const files = this.#requests.flatMap((it) =>
      'context' in it && 'files' in it.context ? it.context.files : [],
    )
    const error = new Error(`The worker for ${files[0]?.filepath ?? 'a test file'} ${what}.`)
    if (!this.#answers.has('started')) this.#answer('started', error)
    else if (this.#answers.has('testfileFinished')) this.#answer('stopped', error)
    else this.#events.emit('error', error)
  }

  /** Answers in place of a process that no longer can, so that Vitest does not wait for it. */
  #answer(type: string, error?: Error): void {
    this.#stopListening()
    this.#answers.add(type)
    this.#events.emit('message', { __vitest_worker_response__: true, type, error })
  }
}
