import type { RouteLocationNormalizedLoaded, RouterHistory } from 'vue-router'
import { afterEachCall, during, replace, type AnyFunction } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { isStartLocation } from '../../libraries/vue-router'

type Route = RouteLocationNormalizedLoaded

const blankPage = { path: '', fullPath: '/', params: {}, query: {}, hash: '', matched: [], meta: {} }

/** A router that wraps Vue Router knows only what its `afterEach` hook hears, and reads there from the history's state. */
export class RouterWrapper {
  /** The highest position in the history that it may know of. */
  private furthest = 0
  /** Its hook has asked for the position. */
  private keepsHistory = false
  readonly stop: Undo

  constructor(
    private readonly hook: AnyFunction,
    private readonly history: RouterHistory,
  ) {
    this.stop = afterEachCall(history, 'push', () => {
      this.furthest = Math.max(this.furthest, this.position ?? 0)
    })
  }

  tellOfJump(to: Route, from: Route): void {
    if (to !== from && !isStartLocation(to)) this.tell(to, from)
  }

  /**
   * It may keep a history of its own, and one for each tab. Nothing can tell it that entries are gone, so it hears of a blank
   * page at each later position. It hears twice: the first makes the entry if it has dropped that, and the second overwrites it.
   */
  tellOfLastEntry(to: Route, from: Route): void {
    if (!this.keepsHistory) this.tellOfJump(to, from)
    if (!this.keepsHistory) return
    const next = (this.position ?? 0) + 1
    for (let later = next; later <= Math.max(this.furthest, next); later++)
      for (const replaced of [true, false]) this.tell(blankPage, from, later, replaced)
    this.furthest = 0
    this.tell(isStartLocation(to) ? blankPage : to, from)
  }

  /** A memory history has none. */
  private get position(): number | undefined {
    return this.history.state?.position as number | undefined
  }

  private tell(to: object, from: Route, position = this.position, replaced = true): void {
    const state = this.history.state ?? {}
    const undo = combine(replace(state, 'replaced', replaced), replace(state, 'position', position))
    let isAsked = false
    Object.defineProperty(state, 'position', { get: () => ((isAsked = true), position) })
    during(undo, () => {
      this.hook(to, from)
      this.keepsHistory ||= isAsked
    })
  }
}
