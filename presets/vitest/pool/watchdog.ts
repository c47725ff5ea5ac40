import type { TestProject } from 'vitest/node'
import { HEARTBEAT_MS, isNotice } from './protocol'

/** Code that loads has no time limit in Vitest, so it gets this many times the longest that the config has. */
const ALLOWANCE = 6

interface Task {
  timeout?: number
  tasks?: Task[]
}

export interface Watchdog {
  /** Takes each message from the worker. */
  hear(message: unknown): void
  stop(): void
}

/** Vitest's time limits are timers, which never fire in a worker that is stuck in a loop. This notices from outside. */
export function startWatchdog({ config, vitest }: TestProject, onStuck: (seconds: number) => void): Watchdog {
  const limits = [config.testTimeout, config.hookTimeout, vitest.config.teardownTimeout]
  const allowed = ALLOWANCE * Math.max(...limits.map((limit) => (limit > 0 ? limit : Infinity)))
  let extra = 0
  // Counted in beats and not by the clock, which goes on while the machine sleeps.
  let silence = 0
  const timer = setInterval(() => {
    silence += HEARTBEAT_MS
    if (silence > allowed + extra + HEARTBEAT_MS) onStuck(Math.round(silence / 1000))
  }, HEARTBEAT_MS).unref()

  return {
    hear(message) {
      silence = 0
      if (isNotice(message) && message.vueTest === 'timer') extra = Math.max(extra, message.delay)
      const { m: method, a: args } = Object(message)
      if (method === 'onCollected' && args[0].some(hasNoLimit)) extra = Infinity
    },
    stop: () => clearInterval(timer),
  }
}

function hasNoLimit({ timeout, tasks }: Task): boolean {
  return tasks ? tasks.some(hasNoLimit) : timeout === 0 || timeout === Infinity
}
