// Nothing tells an endless loop from a long one, except that it comes back to the same place again and again.
import type { Scope } from '../../kernel/scope'
import { isLeftover, type Work } from '../../kernel/work'
import { count, judgeTally, type Tally } from './tally'

/** `'long'` looks like a loop, but may yet end. It is still waited for, but `settle` does not reject for it. */
export type Verdict = 'loop' | 'poll' | 'long' | undefined

/** One round of what may be a loop: work that the same calls began, each time after the last had ended. */
interface Round {
  path: string
  /** Counts all rounds on this path, whatever set them off. */
  tally: Tally
  /** By path, counts only this round and those that led to it, back to the last that was the first on its path. */
  trail: Map<string, Tally>
  /** The trail goes round in a loop, or comes from a poll. */
  comesFromLoop: boolean
  /** How many steps had ended when it began, counting itself if it is one. */
  steps: number
  /** How many more rounds it gets for a step that may have put it off, as each key puts off a debounce. */
  spare: number
  verdict?: Verdict
}

/** Which of the rounds that have just ended set off this work, also through work that was too short for us to see. */
function triggerOf(work: Work, ended: Round[]): Round | undefined {
  for (let end = work.after; end && ended.length > 0; end = end.after) {
    const round = ended.find(({ tally }) => tally.work.end === end)
    if (round) return round
  }
  return ended.findLast(({ tally }) => !tally.work.end)
}

/** A step is progress: the first round on its path, unless a poll began it. */
const isStep = ({ number, work }: Tally): boolean => number === 1 && !work.cause?.isPolling

const isLeft = ({ verdict }: Round): boolean => verdict === 'loop' || verdict === 'poll'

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
  /** How many steps have ended. */
  private steps = 0
  /** Stands in as the trigger of work that begins a little later, such as after an answer has been read. */
  private lastEnded?: Round

  constructor(
    private readonly rounds: number | undefined,
    /** By their owner, the paths of the loops that earlier calls found. Those are not followed as far again. */
    private readonly known: WeakMap<Scope, Set<string>>,
  ) {}

  /** Takes all that is pending now and could be a loop's. */
  update(all: Set<Work>): void {
    this.look++
    const ended = [...this.pending].flatMap(([work, round]) => (all.has(work) ? [] : round))
    for (const round of ended) this.end(round, all)
    for (const work of all)
      if (!this.pending.has(work)) this.begin(work, triggerOf(work, ended) ?? this.lastEnded)
    this.lastEnded = ended.at(-1) ?? this.lastEnded
  }

  verdictOn(work: Work): Verdict {
    return this.pending.get(work)?.verdict
  }

  private end(round: Round, all: Set<Work>): void {
    const { work } = round.tally
    const { timer } = work
    this.pending.delete(work)
    this.ended.set(round.path, [...(this.ended.get(round.path) ?? []), round])
    const series = timer?.series
    const goesOn = series && [...all].some((next) => next.timer?.series === series && next.timer.repeats)
    if (!goesOn && !isLeft(round)) this.lastEnd.set(work.cause?.isPolling ? 'polls' : series, this.look)
    if (isStep(round.tally)) this.steps++
    if (timer?.call) this.starts.add(startOf(work))
  }

  private begin(work: Work, trigger: Round | undefined): void {
    const path = `${work.kind} ${[...new Set(linesOf(work))]}`
    const hasHadOne = work.timer?.repeats || this.starts.has(startOf(work))
    const previous = this.ended.get(path)?.shift()
    const tally = count(work, previous?.tally, hasHadOne)
    const from = previous && trigger
    const onTrail = count(work, from?.trail.get(path), hasHadOne)
    const isKnown = Boolean(this.known.get(work.owner)?.has(path))
    const round: Round = {
      path,
      tally,
      trail: new Map(from?.trail).set(path, onTrail),
      comesFromLoop: from?.comesFromLoop || judgeTally(onTrail, this.rounds, isKnown) === 'loop',
      steps: this.steps + Number(isStep(tally)),
      // A debounce that measures the time it has left needs several, as a real timer can be a little early.
      spare: !previous ? 0 : this.steps > previous.steps ? (this.rounds ? 1 : 3) : previous.spare - 1,
    }
    // What is pending as `settle` begins is always waited for.
    if (this.look > 1) round.verdict = this.judge(work, round, isKnown)
    round.comesFromLoop ||= isLeft(round)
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

  private judge(work: Work, { tally, comesFromLoop, spare }: Round, isKnown: boolean): Verdict {
    if (!this.rounds && this.isPoll(work)) return 'poll'
    if (isKnown && isLeftover(work) && !this.rounds) return 'loop'
    const verdict = judgeTally(tally, this.rounds, isKnown)
    // Each step of a finite chain may set off the same timers of a watcher or a library. Those come back often, but lead nowhere.
    return verdict === 'loop' && (!comesFromLoop || spare > 0) ? 'long' : verdict
  }
}
