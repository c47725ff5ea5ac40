// A navigation is a chain of some twenty promise callbacks. The router gets promises whose callbacks wait in a list of
// ours, so it still does all the work, in its own order, and we only choose when. From its first guard or lazy view
// on, a navigation gets real promises again. This depends on the names of three private functions of Vue Router.
import type { AnyFunction } from '../kernel/intercept'
import { lendPromises } from './built-in-patches'

const callers = /^(?:runGuardQueue|checkCanceledNavigationAndReject|pushWithRedirect)/

/** One navigation. */
class Chain {
  isReal = false

  constructor(private readonly steps: (() => void)[]) {}

  schedule(step: () => void): void {
    if (this.isReal) void Promise.resolve().then(step)
    else this.steps.push(step)
  }

  call<T>(work: () => T): T {
    const make = (isResolved: boolean, value: unknown, caller: string): Link =>
      new Link(this, caller.startsWith('runGuardQueue') ? 'queue' : 'middle').settle(isResolved, value)
    return this.isReal ? work() : lendPromises(callers, make, work)
  }
}

/** Stands in for a promise. Links past the first `catch` are the `end`, which runs the user's hooks and watchers. */
class Link {
  private outcome?: [isResolved: boolean, value: unknown]
  private readonly waiting: (() => void)[] = []
  private follower?: { link: Link; onValue?: AnyFunction }

  constructor(
    private readonly chain: Chain,
    private readonly place: 'queue' | 'middle' | 'end',
  ) {}

  settle(isResolved: boolean, value: any): this {
    if (isResolved && typeof value?.then === 'function') {
      if (!(value instanceof Link)) this.chain.isReal = true
      value.then(
        (next: unknown) => void this.settle(true, next),
        (error: unknown) => void this.settle(false, error),
      )
    } else {
      this.outcome = [isResolved, value]
      for (const step of this.waiting.splice(0)) this.chain.schedule(step)
    }
    return this
  }

  // oxlint-disable-next-line no-thenable -- it is meant to pass for a promise
  then(onValue?: AnyFunction, onError?: AnyFunction): Link {
    const { chain } = this
    const link = new Link(chain, this.place === 'end' || !onValue ? 'end' : 'middle')
    this.follower = { link, onValue }
    const step = (): void => {
      // A queue runs each guard by the same callback, and has a last one that only checks for a newer navigation.
      if (this.place === 'queue' && !chain.isReal && String(link.follower?.onValue) === String(onValue)) {
        chain.isReal = true
        return chain.schedule(step)
      }
      const [isResolved, value] = this.outcome!
      const callback = isResolved ? onValue : onError
      try {
        if (!callback) link.settle(isResolved, value)
        else link.settle(true, link.place === 'end' ? callback(value) : chain.call(() => callback(value)))
      } catch (error) {
        link.settle(false, error)
      }
    }
    if (this.outcome) chain.schedule(step)
    else this.waiting.push(step)
    return link
  }

  catch(onError?: AnyFunction): Link {
    return this.then(undefined, onError)
  }

  finally(onEnd?: () => void): unknown {
    return Promise.prototype.finally.call(this, onEnd)
  }
}

/** The steps that one router's navigations have yet to take. */
export class NavigationSteps {
  private readonly steps: (() => void)[] = []
  private isRunning = false

  /** Calls the router. The navigation begins as it always does, and goes no further until `run`. */
  begin<T>(navigate: () => T): T {
    return new Chain(this.steps).call(navigate)
  }

  run(): void {
    if (this.isRunning) return
    this.isRunning = true
    for (let step; (step = this.steps.shift());) step()
    this.isRunning = false
  }
}
