import { join } from 'node:path'
import type { ForksPoolWorker, PoolOptions, PoolWorker } from 'vitest/node'
import { spareCores, workerCount } from './cores'
import { isNotice, SETTINGS_VARIABLE, type Settings } from './protocol'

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

/** A child process that runs one test file after another. */
export class ReusedProcess {
  readonly channel: PoolWorker
  readonly env: object
  filesRun = 0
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
    const settings: Settings = {
      entry: join(options.distPath, 'workers/forks.js'),
      cacheFolder: join(options.project.vite.config.cacheDir, 'vue-test'),
      isCrowded: spareCores(options.project) < workerCount(options.project),
    }
    const fork = new Fork({
      ...options,
      env: { ...options.env, [SETTINGS_VARIABLE]: JSON.stringify(settings) },
      execArgv: [...options.execArgv, '--experimental-vm-modules'],
    })
    this.channel = Object.assign(fork, { entrypoint })
    this.#ready = this.#nextReady()
  }

  async start(): Promise<void> {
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
  async claim(): Promise<boolean> {
    const wasReleased = await this.#releasedInTime()
    const isReady = wasReleased && (await this.#ready) && !this.#hasExited && !this.#stopping
    clearTimeout(this.#expiry)
    if (!isReady) return (this.retire(), false)
    this.filesRun++
    this.#ready = this.#nextReady()
    this.#released = new Promise((resolve) => (this.#release = resolve))
    return true
  }

  /** Says that Vitest is done with the current file. */
  release(): void {
    this.#expiry = setTimeout(() => this.retire(), PATIENCE_MS).unref()
    this.#release()
  }

  /** Ends the process once Vitest is done with the current file. */
  retire(): void {
    void this.#released.then(() => this.stop())
  }

  stop(): Promise<void> {
    this.#release()
    this.#settle(false)
    // Vitest would wait for ever on a process that a signal has already ended.
    return (this.#stopping ??= this.#hasExited ? Promise.resolve() : this.channel.stop())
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
