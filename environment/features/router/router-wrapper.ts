// A router that wraps Vue Router may keep a history of its own, and one for each tab. It offers no way to put those back. All
// that reaches it is its `afterEach` hook, its listener of the history, and what those read in the history's state.
import type { RouteLocationNormalizedLoaded, RouterHistory } from 'vue-router'
import { during, replace, type AnyFunction } from '../../kernel/intercept'
import { attempt } from '../../kernel/undo'
import { isStartLocation } from '../../libraries/vue-router'

type Route = RouteLocationNormalizedLoaded

/** It ignores a step to the URL that it is at, so this has one that no route can have. */
const blankPage = {
  path: '',
  fullPath: 'about:blank',
  params: {},
  query: {},
  hash: '',
  matched: [],
  meta: {},
}

export class RouterWrapper {
  constructor(
    private readonly history: RouterHistory,
    private readonly hook: AnyFunction,
    /** Only one that keeps a history needs to listen. */
    private readonly listener?: AnyFunction,
  ) {}

  tellOfJump(to: Route, from: Route): void {
    if (to !== from && !isStartLocation(to)) this.tell(to, from)
  }

  /** At the history's first entry, it hears of a new root, as after a logout. That has it forget all other pages. */
  tellOfFreshStart(to: Route, from: Route): void {
    const { listener, history } = this
    if (!listener || history.state?.back) return this.tellOfJump(to, from)
    // The blank page uses up what it has noted for its next navigation, and lets it see that `to` is another page.
    // No router would give a hook such a page, so an error over it is not the hook's fault.
    const tellOfBlankPage = (): void => attempt(() => this.tell(blankPage, from), [])
    tellOfBlankPage()
    listener(history.location, from.fullPath, { type: 'push', direction: 'root' })
    if (isStartLocation(to)) tellOfBlankPage()
    else this.tell(to, from)
  }

  /** A memory history does not say by itself that an entry was replaced. */
  private tell(to: object, from: Route): void {
    during(replace(this.history.state ?? {}, 'replaced', true), () => this.hook(to, from))
  }
}
