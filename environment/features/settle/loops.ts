/** What is known of a timeout or a frame, on a real clock or a fake one. */
export interface Timeout {
  delay: number
  /** It was set from within its own callback, with the same delay. */
  repeatsItself: boolean
  /** Equal for timers that the same code sets: its stack, or on a fake clock its callback's text. */
  origin(): string
}

// A loop that makes a new callback each time, or awaits between its timers, looks like a finite chain of timers.
const MOST_ROUNDS = 10
const MOST_MS = 1000

/** Tells, during one call of `settle`, which timers only keep a loop going. */
export class Loops<Id> {
  private readonly pending = new Map<Id, { origin: string; round: number }>()
  /** By origin, the round of each timer that has ended and has no successor yet. */
  private readonly ended = new Map<string, number[]>()

  /** Takes all timers that are pending now, by their identity. Gives those that belong to no loop. */
  leaveOut(timers: Map<Id, Timeout>): Id[] {
    for (const [id, { origin, round }] of this.pending) {
      if (timers.has(id)) continue
      this.pending.delete(id)
      if (this.ended.has(origin)) this.ended.get(origin)!.push(round)
      else this.ended.set(origin, [round])
    }
    return [...timers].flatMap(([id, timer]) => (this.isLoop(id, timer) ? [] : [id]))
  }

  private isLoop(id: Id, { delay, repeatsItself, origin: findOrigin }: Timeout): boolean {
    if (repeatsItself) return true
    if (!this.pending.has(id)) {
      const origin = findOrigin()
      this.pending.set(id, { origin, round: (this.ended.get(origin)?.shift() ?? 0) + 1 })
    }
    const { round } = this.pending.get(id)!
    return round > MOST_ROUNDS || (round > 2 && round * delay > MOST_MS)
  }
}
