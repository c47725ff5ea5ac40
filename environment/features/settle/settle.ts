import type { CallSite } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import { onFirstHandler } from '../../kernel/observe'
import { listWork, pendingIn, type PendingWork } from '../../kernel/pending-work'
import { drainPromises, realNow, realSetTimeout } from '../../kernel/real-timers'
import type { Scope } from '../../kernel/scope'
import { validate, type Rule } from '../../kernel/validate'
import type { AppHooks } from '../../libraries/app-hooks'
import type { FakeTimer } from '../../libraries/fake-timers'
import { nameOf, waitOf } from '../../libraries/vue'
import type { SettleOptions } from './api'
import { FakeClock } from './fake-clock'
import { followFileReaders } from './follow-file-readers'
import { Loops, type Timeout } from './loops'

const aTime: Rule = ['a number of milliseconds', (value) => typeof value === 'number' && value >= 0]

/** One turn of the real timers. Work that no one tells us of, such as an event that the DOM queues, takes one. */
const nextTurn = (): Promise<void> => new Promise((resolve) => realSetTimeout(resolve))

/** Below an `await`, a stack may or may not have frames of Node's. */
const originOf = ({ site }: PendingWork): string =>
  String(site?.frames.filter((frame) => !frame.startsWith('node:')).slice(0, 3))

interface Survey {
  /** What `settle` must wait for. */
  awaited: PendingWork[]
  /** Those of them that are on the fake clock. */
  onFakeClock: FakeTimer[]
  tooLong: PendingWork[]
}

/** Waits for what the other features have noted as pending, and for lazy components, imports and a fake clock. */
export function settle(kernel: Services) {
  const clock = new FakeClock()
  const unawaited = Symbol('calls of settle that no one has awaited')

  function survey(scope: Scope, longest: number, loops: Loops<PendingWork | FakeTimer>): Survey {
    clock.runMicrotasks()
    const noted = pendingIn(scope)
    const fakes = clock.timeouts()
    const timers = new Map<PendingWork | FakeTimer, Timeout>(fakes)
    for (const work of noted)
      if (work.timer) timers.set(work, { ...work.timer, origin: () => originOf(work) })
    const describe = (id: PendingWork | FakeTimer): PendingWork =>
      'kind' in id ? id : { kind: 'fake timer', detail: `${timers.get(id)!.delay} ms` }
    const isShort = ([, { delay }]: [unknown, Timeout]): boolean => delay <= longest
    const short = loops.leaveOut(new Map([...timers].filter(isShort)))
    const imports = (kernel.host.pendingImports?.() ?? []).map((detail) => ({ kind: 'import', detail }))
    return {
      awaited: [...noted.filter(({ timer }) => !timer), ...imports, ...short.map(describe)],
      onFakeClock: short.filter((id): id is FakeTimer => !('kind' in id)),
      tooLong: [...timers].filter((entry) => !isShort(entry)).map(([id]) => describe(id)),
    }
  }

  async function wait(
    scope: Scope,
    { timers = 100, timeout = Math.max(2000, 2 * timers) }: SettleOptions,
  ): Promise<void> {
    const deadline = realNow() + timeout
    const loops = new Loops<PendingWork | FakeTimer>()
    for (let wasIdle = false, wasLate = false; !scope.ended;) {
      await drainPromises()
      const { awaited, onFakeClock, tooLong } = survey(scope, timers, loops)
      if (awaited.length === 0 && wasIdle) return
      wasIdle = awaited.length === 0
      if (!wasIdle && wasLate) throw new Error(explain(awaited, tooLong, timers, timeout))
      // A long render may have used up the time, and what it began still gets a turn.
      wasLate = realNow() > deadline
      if (onFakeClock.length > 0) clock.advanceTo(onFakeClock)
      else await nextTurn()
    }
  }

  const appHooks: AppHooks = {
    afterSetup(_, instance) {
      const waiting = waitOf(instance)
      if (!waiting) return
      const finish = kernel.notePending({
        kind: waiting.isLazy ? 'lazy component' : 'async setup',
        detail: waiting.isLazy ? `in ${nameOf(instance.parent ?? instance)}` : nameOf(instance),
        site: kernel.site(),
        isOver: () => instance.isUnmounted,
      })
      waiting.promise.then(finish, finish)
    },
  }

  return {
    appHooks,
    stop: followFileReaders(kernel),
    end(scope: Scope): void {
      if (scope.kind === 'test') clock.disown()
      const [site] = scope.own<Set<CallSite>>(unawaited) ?? []
      if (site)
        throw new Error(`settle() was called without \`await\`, so nothing waited for it.  ${site}`.trimEnd())
    },

    /** All that is pending now, long timers included. */
    pendingWork: (): PendingWork[] => [
      ...pendingIn(kernel.scope),
      ...[...clock.timeouts().values()].map((timer) => ({
        kind: 'fake timer',
        detail: `${timer.delay} ms`,
        timer,
      })),
    ],

    wait(options: SettleOptions = {}): Promise<void> {
      validate('settle', options, { timers: aTime, timeout: aTime })
      const [{ scope }, site] = [kernel, kernel.site()]
      const sites = (scope.own<Set<CallSite>>(unawaited) ?? scope.set(unawaited, new Set<CallSite>())).add(
        site,
      )
      const promise = wait(scope, options)
      onFirstHandler(promise, () => sites.delete(site))
      return promise
    },
  }
}

function explain(awaited: PendingWork[], tooLong: PendingWork[], timers: number, timeout: number): string {
  return [
    `settle: still pending after ${timeout} ms:`,
    ...listWork(awaited),
    ...(tooLong.length > 0
      ? [`Not waited for, as they are longer than ${timers} ms:`, ...listWork(tooLong)]
      : []),
    'Make sure that each can end, or allow more with settle({ timers, timeout }).',
  ].join('\n')
}
