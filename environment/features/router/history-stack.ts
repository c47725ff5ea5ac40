import type { HistoryState, RouterHistory } from 'vue-router'
import { intercept } from '../../kernel/intercept'
import { isWebHistory } from '../../libraries/vue-router'
import { combine, type Undo } from '../../kernel/undo'

type Entry = [location: string, state?: HistoryState]

/** Mirrors a memory history, which does not show its entries. The browser's own is put back with the URL. */
export class HistoryStack {
  private entries: Entry[]
  private position = 0

  constructor(private readonly history: RouterHistory) {
    this.entries = [[history.location]]
  }

  install(): Undo {
    const { history } = this
    if (isWebHistory(history)) return () => {}
    return combine(
      intercept(history, 'push', (call, entry) => {
        this.entries.splice(++this.position, Infinity, entry as Entry)
        return call(...entry)
      }),
      intercept(history, 'replace', (call, entry) => {
        this.entries.splice(this.position, Infinity, entry as Entry)
        return call(...entry)
      }),
      intercept(history, 'go', (call, args) => {
        this.position = this.clamp(args[0])
        return call(...args)
      }),
    )
  }

  /** Where a step would lead; `undefined` in the browser's history. */
  peek(delta: number): string | undefined {
    return isWebHistory(this.history) ? undefined : this.entries[this.clamp(delta)]![0]
  }

  /** Whether a step would stay where it is. Vue Router 4 would navigate all the same; a browser and version 5 do not. */
  isAtEnd(delta: number): boolean {
    return !isWebHistory(this.history) && this.clamp(delta) === this.position
  }

  snapshot(): Undo {
    const { history, position } = this
    const { location } = history
    if (isWebHistory(history)) return () => history.replace(location)
    const entries = [...this.entries]
    return () => {
      history.go(-Infinity, false)
      entries.forEach((entry, index) => (index === 0 ? history.replace(...entry) : history.push(...entry)))
      history.go(position - (entries.length - 1), false)
    }
  }

  private clamp(delta: number): number {
    return Math.max(0, Math.min(this.position + delta, this.entries.length - 1))
  }
}
