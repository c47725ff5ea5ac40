import type { TestProject } from 'vitest/node'
import { HEARTBEAT_MS, isNotice } from './protocol'

/** Code that loads has no time limit in Vitest, so it gets this many times the longest that the config has. */
const ALLOWANCE = 6

interface Task {
  timeout?: number
  tasks?: Task[]
}

export interface Watchdog {
  /** Takes each message, in either direction. */
  hear(message: unknown): void
  stop(): void
}

/** Vitest's time limits never fire in a worker that is stuck in a loop, and do not cover an `await` as a file loads. */
export function startWatchdog({ config, vitest }: TestProject, onStuck: (seconds: number) => void): Watchdog {
  const limits = [config.testTimeout, config.hookTimeout, vitest.config.teardownTimeout]
  const allowed = ALLOWANCE * Math.max(...limits.map((limit) => (limit > 0 ? limit : Infinity)))
  let extra = 0
  const unanswered = new Set<string>()
  // Counted in beats and not by the clock, which goes on while the machine sleeps.
  let silence = 0
  const timer = setInterval(() => {
    silence += HEARTBEAT_MS
    if (silence > allowed + extra + HEARTBEAT_MS) onStuck(Math.round(silence / 1000))
  }, HEARTBEAT_MS).unref()

  return {
    hear(message) {
      const { t: kind, i: id, m: method, a: args } = Object(message)
      if (kind === 's') unanswered.delete(id)
      else if (method === 'fetch' || method === 'resolve') unanswered.add(id)
      const waitsInVain =
        isNotice(message) && message.vueTest === 'alive' && message.isIdle && unanswered.size === 0
      if (!waitsInVain) silence = 0
      if (isNotice(message) && message.vueTest === 'timer') extra = Math.max(extra, message.delay)
      if (method === 'onCollected' && args[0].some(hasNoLimit)) extra = Infinity
    },
    stop: () => clearInterval(timer),
  }
}

function hasNoLimit({ timeout, tasks }: Task): boolean {
  return tasks ? tasks.some(hasNoLimit) : timeout === 0 || timeout === Infinity
}
