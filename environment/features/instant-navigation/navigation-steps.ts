// A navigation is a chain of some twenty promise callbacks. While the router's code runs, `Promise.resolve` and
// `Promise.reject` give it stand-ins whose callbacks wait in a list of ours. So it still does all the work, in its own
// order, and we only choose when. From its first guard or lazy view on, a navigation gets real promises again.
import { during, replace, type AnyFunction } from '../../kernel/intercept'
import { callersOf } from '../../kernel/stack'
import { combine } from '../../kernel/undo'

/** One navigation. */
class Chain {
  isReal = false

  constructor(
    private readonly steps: (() => void)[],
    private readonly isRouters: (file: string) => boolean,
  ) {}

  schedule(step: () => void): void {
    if (this.isReal) void Promise.resolve().then(step)
    else this.steps.push(step)
  }

  call<T>(work: () => T): T {
    const undos = (this.isReal ? [] : (['resolve', 'reject'] as const)).map((method) => {
      const original: AnyFunction = Promise[method]
      const standIn = (value: unknown): unknown =>
        this.isRouters(callersOf(standIn, 1)[0]?.file ?? '')
          ? new Link(this, 'first').settle(method === 'resolve', value)
          : original.call(Promise, value)
      return replace(Promise, method, standIn)
    })
    return during(combine(...undos), work)
  }
}

/** Stands in for a promise. Links past the first `catch` are the `end`, which runs the user's hooks and watchers. */
class Link {
  private outcome?: [isResolved: boolean, value: unknown]
  private readonly waiting: (() => void)[] = []
  private follower?: { link: Link; onValue?: AnyFunction }

  constructor(
    private readonly chain: Chain,
    private readonly place: 'first' | 'middle' | 'end',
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
      // The router calls each guard of a list, and then one check of its own, through the same callback.
      // So that callback twice in a row means that a guard is next.
      if (
        this.place === 'first' &&
        onValue &&
        !chain.isReal &&
        String(link.follower?.onValue) === String(onValue)
      ) {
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
}

/** The steps that one router's navigations have yet to take. */
export class NavigationSteps {
  private readonly steps: (() => void)[] = []
  private isRunning = false

  /** `isRouters` tells the router's own file, from which alone a call gets a stand-in. */
  constructor(private readonly isRouters: (file: string) => boolean) {}

  /** Calls the router. The navigation begins as it always does, and goes no further until `run`. */
  begin<T>(navigate: () => T): T {
    const result = new Chain(this.steps, this.isRouters).call(navigate)
    return result instanceof Link
      ? (new Promise((resolve, reject) => result.then(resolve, reject)) as T)
      : result
  }

  run(): void {
    if (this.isRunning) return
    this.isRunning = true
    for (let step; (step = this.steps.shift());) step()
    this.isRunning = false
  }
}
