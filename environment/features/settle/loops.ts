// Nothing tells an endless loop from a long one, except that it comes back to the same place again and again.
import { realNow } from '../../kernel/real-timers'
import type { Scope } from '../../kernel/scope'
import { isLeftover, type Cause, type Work } from '../../kernel/work'

/** `'long'` has had its rounds with changing delays. It is still waited for, but `settle` does not reject for it. */
export type Verdict = 'loop' | 'poll' | 'long' | undefined

/** One round of what may be a loop: work that the same calls began, each time after the last had ended. */
interface Round {
  path: string
  number: number
  /** By delay, how many of the earlier rounds fired. */
  fired: Map<number, number>
  due: number
  /** The time since the first round. A timer that fired counts with its delay, so a busy machine changes nothing. */
  elapsed: number
  hasFired?: boolean
  /** The step that set it off, unless an earlier round had that one. A step is work that was the first from its place. */
  step?: Round
  /** The steps of this round and the earlier ones. */
  steps: Set<Round>
  verdict?: Verdict
}

const linesOf = ({ site }: Pick<Work, 'site'>): string[] =>
  (site?.callers ?? []).flatMap(({ file, position }) =>
    file.startsWith('node:') ? [] : `${file}:${position}`,
  )

/** A loop's first round has more callers than the later ones, which come after an `await`. The innermost are the same. */
const startOf = (work: Work): string => `${work.timer?.delay} ${linesOf(work).slice(0, 3)}`

/** As in `function poll() { setTimeout(poll, 50) }; poll()`. A debounce sets its first timer from another place than the next. */
function isPlainPoll({ site, timer }: Work): boolean {
  const [lines, first] = [linesOf({ site }), linesOf({ site: timer!.series!.firstSite })]
  const depth = site!.callers.findIndex(({ isCalledByUs }) => isCalledByUs) + 1
  return depth > 0 && lines.slice(0, depth).every((line, at) => line === first[at])
}

/** Tells, during one call of `settle`, which work only keeps a loop going. */
export class Loops {
  private readonly pending = new Map<Work, Round>()
  /** By path, the rounds that have ended and have no successor yet. */
  private readonly ended = new Map<string, Round[]>()
  private readonly starts = new Set<string>()
  /** By series, the look that first showed its latest timer. Many series may share a path. */
  private readonly lastShown = new WeakMap<object, number>()
  /** The last look at which some work had ended: by its series if it has one, and under `'polls'` if a poll began it. */
  private readonly lastEnd = new Map<object | 'polls' | undefined, number>([[undefined, 1]])
  private look = 0
  /** The step that each call of a timer's callback goes back to. */
  private readonly stepOf = new WeakMap<Cause, Round | undefined>()
  private lastStep?: Round

  constructor(
    private readonly rounds: number | undefined,
    /** By their owner, the paths of the loops that earlier calls found. Those are not followed as far again. */
    private readonly known: WeakMap<Scope, Set<string>>,
  ) {}

  /** Takes all that is pending now and could be a loop's. */
  update(all: Set<Work>): void {
    this.look++
    for (const [work, round] of this.pending) if (!all.has(work)) this.end(work, round, all)
    for (const work of all) if (!this.pending.has(work)) this.begin(work)
  }

  verdictOn(work: Work): Verdict {
    return this.pending.get(work)?.verdict
  }

  private end(work: Work, round: Round, all: Set<Work>): void {
    const { timer } = work
    this.pending.delete(work)
    this.ended.set(round.path, [...(this.ended.get(round.path) ?? []), round])
    const series = timer?.series
    const goesOn = series && [...all].some((next) => next.timer?.series === series && next.timer.repeats)
    if (!goesOn && !round.verdict) this.lastEnd.set(work.cause?.isPolling ? 'polls' : series, this.look)
    if (round.number === 1) this.lastStep = round
    if (!timer?.call) return
    this.stepOf.set(timer.call, round.number === 1 ? round : round.step)
    round.hasFired = true
    round.fired.set(timer.delay, (round.fired.get(timer.delay) ?? 0) + 1)
    this.starts.add(startOf(work))
  }

  private begin(work: Work): void {
    const path = `${work.kind} ${[...new Set(linesOf(work))]}`
    const previous = this.ended.get(path)?.shift()
    const fired =
      previous?.fired ??
      new Map(work.timer?.repeats || this.starts.has(startOf(work)) ? [[work.timer!.delay, 1]] : [])
    const due = work.timer?.due() ?? realNow()
    const steps = previous?.steps ?? new Set<Round>()
    // Work can be traced only to a timer whose callback began it. The rest is put down to the step that ended last.
    const step = [work.cause && this.stepOf.get(work.cause), this.lastStep].find(
      (one) => one && !steps.has(one),
    )
    if (step) steps.add(step)
    const round: Round = {
      path,
      number: (previous?.number ?? 0) + 1,
      fired,
      due,
      elapsed: previous ? previous.elapsed + (previous.hasFired ? work.timer!.delay : due - previous.due) : 0,
      step,
      steps,
    }
    // What is pending as `settle` begins is always waited for.
    if (this.look > 1) round.verdict = this.judge(work, round)
    if (round.verdict === 'loop') this.known.set(work.owner, new Set(this.known.get(work.owner)).add(path))
    if (work.timer?.series) this.lastShown.set(work.timer.series, this.look)
    this.pending.set(work, round)
  }

  /**
   * A debounce or a throttle sets itself again too, but only if other work has called it since its own last round.
   * For one that begins work in its rounds, the work of polls does not count, or it would keep itself going.
   */
  private isPoll(work: Work): boolean {
    const { timer, site } = work
    if (!timer?.repeats || !site) return false
    const since = this.lastShown.get(timer.series!) ?? 0
    const own: unknown[] = timer.series!.lastCall?.hasBegunWork ? [timer.series, 'polls'] : [timer.series]
    const isAlone = [...this.lastEnd].every(([source, look]) => own.includes(source) || look < since)
    return isAlone || isPlainPoll(work)
  }

  private judge(work: Work, { path, number, fired, elapsed, step }: Round): Verdict {
    const { timer, site } = work
    if (!this.rounds && this.isPoll(work)) return 'poll'
    const isKnown = this.known.get(work.owner)?.has(path)
    if (isKnown && isLeftover(work) && !this.rounds) return 'loop'
    // Each step of a finite chain may set off the same timer of a library, and the last of those counts too.
    if (step) return undefined
    const most = this.rounds ?? 10
    // A timer of the DOM's stands for something else, such as a message, so its delay says nothing.
    const same = !timer || site?.isInTool ? 1 : (fired.get(timer.delay) ?? 0) + 1
    if (same > most || (!this.rounds && same > 2 && same * timer!.delay > 1000)) return 'loop'
    if (number <= most) return undefined
    return isKnown || number > 10 * most || elapsed > 1500 ? 'loop' : 'long'
  }
}
