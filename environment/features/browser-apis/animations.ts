import { withHandlers } from './event-classes'
import type { Page } from './page'
import { refusal } from './refusal'

type Keyframes = Keyframe[] | PropertyIndexedKeyframes | null
type Timing = number | KeyframeAnimationOptions

/** Animations change no style. They take their time on the global timers, so that a fake clock drives them. */
export function supplyAnimations(page: Page): void {
  const active = new Set<Animation>()
  const run = Symbol('run')

  class KeyframeEffect {
    getKeyframes: () => unknown[]
    getTiming: () => Record<string, any>

    constructor(
      readonly target: Element | null,
      keyframes: Keyframes,
      options: Timing = {},
    ) {
      const given = typeof options === 'number' ? { duration: options } : options
      if (Number(given.duration) < 0)
        throw new TypeError(refusal('animations', 'The duration of an animation must not be negative.'))
      const defaults = {
        delay: 0,
        endDelay: 0,
        duration: 'auto',
        iterations: 1,
        easing: 'linear',
        fill: 'auto',
      }
      const defined = Object.entries(given).filter(([, value]) => value !== undefined)
      this.getTiming = () => ({ ...defaults, ...Object.fromEntries(defined) })
      this.getKeyframes = () => [keyframes ?? []].flat()
    }

    getComputedTiming(): Record<string, any> {
      const timing = this.getTiming()
      const duration = Number(timing.duration) || 0
      const activeDuration = duration && duration * timing.iterations
      return { ...timing, duration, activeDuration, endTime: timing.delay + activeDuration + timing.endDelay }
    }
  }

  class Animation extends withHandlers('finish', 'cancel', 'remove') {
    id = ''
    playState: AnimationPlayState = 'idle'
    playbackRate = 1
    ready = Promise.resolve(this)
    finished!: Promise<this>
    // Sealed, so that a reactive proxy of the animation leaves it as it is.
    readonly [run] = Object.seal({
      time: null as number | null,
      since: 0,
      stop: (): void => {},
      resolve: (): void => {},
      reject: (_error: Error): void => {},
    })

    constructor(public effect: KeyframeEffect | null = null) {
      super()
      promiseFinish(this)
    }

    get currentTime(): number | null {
      const { time, since } = this[run]
      if (this.playState !== 'running') return time
      return Math.max(0, Math.min(time! + (Date.now() - since) * this.playbackRate, endOf(this)))
    }

    set currentTime(time: number | null) {
      enter(this, this.playState === 'running' ? 'running' : 'paused', time)
    }

    play(): void {
      const [time, end] = [this.currentTime, endOf(this)]
      const [first, last] = this.playbackRate < 0 ? [end, 0] : [0, end]
      enter(this, 'running', time === null || time === last ? first : time)
    }

    pause(): void {
      enter(this, 'paused', this.currentTime ?? 0)
    }

    reverse(): void {
      this.pause()
      this.playbackRate *= -1
      this.play()
    }

    finish(): void {
      if (endOf(this) === Infinity)
        throw new DOMException(
          refusal('animations', 'An endless animation cannot finish.'),
          'InvalidStateError',
        )
      if (this.playState === 'finished') return
      enter(this, 'finished', this.playbackRate < 0 ? 0 : endOf(this))
      this[run].resolve()
      page.defer(page.queueTask(() => page.fire(this, 'finish')))
    }

    cancel(): void {
      if (this.playState === 'running' || this.playState === 'paused') {
        this[run].reject(new DOMException('The user aborted a request.', 'AbortError'))
        promiseFinish(this)
      }
      if (this.playState !== 'idle') page.defer(page.queueTask(() => page.fire(this, 'cancel')))
      enter(this, 'idle', null)
    }

    commitStyles(): void {}

    persist(): void {}
  }

  const endOf = (animation: Animation): number => animation.effect?.getComputedTiming().endTime ?? 0

  function promiseFinish(animation: Animation): void {
    animation.finished = new Promise((resolve, reject) =>
      Object.assign(animation[run], { resolve: () => resolve(animation), reject }),
    )
    // A browser does not report this rejection as unhandled.
    animation.finished.catch(() => {})
  }

  function enter(animation: Animation, state: AnimationPlayState, time: number | null): void {
    animation[run].stop()
    if (animation.playState === 'finished') promiseFinish(animation)
    animation.playState = state
    const rate = animation.playbackRate
    const left = (rate < 0 ? time! : endOf(animation) - time!) / Math.abs(rate)
    const end = (): void => {
      // On a fake clock, the event must not wait for a real task.
      enter(animation, 'finished', rate < 0 ? 0 : endOf(animation))
      animation[run].resolve()
      page.fire(animation, 'finish')
    }
    const timer = state === 'running' && Number.isFinite(left) ? setTimeout(end, left) : undefined
    const stop = (): void => void (active.delete(animation) && timer !== undefined && clearTimeout(timer))
    Object.assign(animation[run], { time, since: Date.now(), stop })
    const fills = state === 'finished' && /forwards|both/.test(animation.effect?.getTiming().fill)
    if (state === 'running' || state === 'paused' || fills) active.add(animation)
    page.defer(() => animation[run].stop === stop && stop())
  }

  const within = (root: Node, isDeep?: boolean): Animation[] =>
    [...active].filter(
      ({ effect }) => effect?.target === root || (isDeep && root.contains(effect?.target ?? null)),
    )

  page.supply(globalThis, { Animation, KeyframeEffect })
  page.supply(Element.prototype, {
    animate(this: Element, keyframes: Keyframes, options?: Timing): Animation {
      const animation = new Animation(new KeyframeEffect(this, keyframes, options))
      animation.id = (typeof options === 'object' && options.id) || ''
      animation.play()
      return animation
    },
    getAnimations(this: Element, options?: GetAnimationsOptions): Animation[] {
      return within(this, options?.subtree)
    },
  })
  page.supply(page.documents, {
    getAnimations(this: Document): Animation[] {
      return within(this, true)
    },
  })
}
