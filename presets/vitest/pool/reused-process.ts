import Module from 'node:module'
import { join } from 'node:path'
import type { ForksPoolWorker, PoolOptions, PoolWorker } from 'vitest/node'
import { compiledFolderOf } from '../compiled-folder'
import { spareCores, workerCount } from './cores'
import { isNotice, SETTINGS_VARIABLE, type Notice, type Settings } from './protocol'

const entrypoint = join(import.meta.dirname, 'dist/worker.mjs')

/** How long a process may take to put itself back, and then to be given its next file. */
const PATIENCE_MS = 10_000

const running = new Set<number>()

// A process that is stuck in a loop would not notice that Vitest has gone.
function killAll(): void {
  for (const pid of running) kill(pid)
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL')
  } catch {
    // It has just ended.
  }
}

function settingsFor({ distPath, project }: PoolOptions): Settings {
  const { coverage, watch } = project.vitest.config
  return {
    entry: join(distPath, 'workers/forks.js'),
    cacheFolder: join(project.vite.config.cacheDir, 'vue-test'),
    compiledFolder: compiledFolderOf(project),
    isCrowded: spareCores(project) < workerCount(project),
    isCounting: coverage.enabled && coverage.provider === 'v8',
    isWatching: watch,
    hasVapor: Object(project.config.environmentOptions?.vue).vapor === true && 'registerHooks' in Module,
  }
}

/** All that a process is given as it starts. */
const describeStart = (options: PoolOptions): string =>
  JSON.stringify([settingsFor(options), options.execArgv, options.env])

/** A child process that runs one test file after another. It starts as it is made. */
export class ReusedProcess {
  readonly channel: PoolWorker
  /** That of the run which it last served. */
  env: object
  filesRun = 0
  readonly #project: object
  readonly #start: string
  readonly #started: Promise<void>
  #isWaiting = false
  #ready: Promise<boolean>
  #release: () => void = () => {}
  #released = Promise.resolve()
  #expiry: NodeJS.Timeout | undefined
  #settle: (isReady: boolean) => void = () => {}
  #pid: number | undefined
  #hasExited = false
  #stopping: Promise<void> | undefined

  constructor(Fork: typeof ForksPoolWorker, options: PoolOptions) {
    this.env = options.env
    this.#project = options.project
    this.#start = describeStart(options)
    const fork = new Fork({
      ...options,
      env: { ...options.env, [SETTINGS_VARIABLE]: JSON.stringify(settingsFor(options)) },
      execArgv: [...options.execArgv, '--experimental-vm-modules'],
    })
    this.channel = Object.assign(fork, { entrypoint })
    this.#ready = this.#nextReady()
    this.#started = this.#launch().catch(() => this.#settle(false))
  }

  get hasEnded(): boolean {
    return this.#hasExited || Boolean(this.#stopping)
  }

  suits(options: PoolOptions): boolean {
    return (
      options.env === this.env ||
      (options.project === this.#project && describeStart(options) === this.#start)
    )
  }

  async #launch(): Promise<void> {
    await this.channel.start()
    this.channel.on('message', (message) => {
      if (!isNotice(message) || message.vueTest !== 'ready') return
      if (running.size === 0) process.on('exit', killAll)
      running.add((this.#pid = message.pid))
      this.#settle(true)
    })
    this.channel.on('exit', () => {
      this.#hasExited = true
      running.delete(this.#pid!)
      if (running.size === 0) process.off('exit', killAll)
      this.#settle(false)
    })
    this.channel.on('error', () => this.#settle(false))
  }

  /** Waits until the process is fit for a file. Gives `false` if it has ended instead. */
  async claim({ env }: PoolOptions): Promise<boolean> {
    let isReady = (await this.#releasedInTime()) && (await this.#ready) && !this.hasEnded
    clearTimeout(this.#expiry)
    this.#isWaiting = false
    if (isReady && env !== this.env) {
      this.env = env
      this.#ready = this.#nextReady()
      this.channel.send({ vueTest: 'new run' } satisfies Notice as never)
      isReady = await this.#ready
    }
    if (!isReady) return (this.retire(), false)
    this.filesRun++
    this.#ready = this.#nextReady()
    this.#released = new Promise((resolve) => (this.#release = resolve))
    return true
  }

  /** Says that Vitest is done with the current file. */
  release(): void {
    this.#expiry = setTimeout(() => this.#isWaiting || this.retire(), PATIENCE_MS).unref()
    this.#release()
  }

  /** Has the process wait for its next file without a limit. Tells whether it came out of its last one fit for that. */
  wait(): Promise<boolean> {
    this.#isWaiting = true
    return this.#ready
  }

  /** Ends the process once Vitest is done with the current file. */
  retire(): void {
    void this.#released.then(() => this.stop())
  }

  stop(): Promise<void> {
    this.#release()
    this.#settle(false)
    // Vitest would wait for ever on a process that a signal has already ended.
    return (this.#stopping ??= this.#started.then(() => (this.#hasExited ? undefined : this.channel.stop())))
  }

  /** A file whose teardown hangs must not hold up the next. */
  #releasedInTime(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, false)
      void this.#released.then(() => (clearTimeout(timer), resolve(true)))
    })
  }

  #nextReady(): Promise<boolean> {
    return new Promise((resolve) => (this.#settle = resolve))
  }
}
