import { featureFor } from '../../kernel/current'

/**
 * @example
 * await settle({ timers: 500 })
 */
export interface SettleOptions {
  /** Wait for timeouts and animations of up to this many milliseconds. Default: `100`. */
  timers?: number
  /** Reject after waiting for this many milliseconds of real time. Default: `2000`, or more if `timers` or `rounds` needs it. */
  timeout?: number
  /** `false` lets requests stay open, so that a test can see a spinner or an optimistic update. Default: `true`. */
  requests?: boolean
  /** Follow a loop or a poll for this many rounds. By default, a loop gets ten or one second, and a poll gets one. */
  rounds?: number
}

/**
 * Waits until all that this test's app has begun is over: renders, promises, navigations, lazy components, requests,
 * animation frames and short timeouts. It moves a fake clock as far as those timeouts need.
 *
 * @example
 * await wrapper.get('form').trigger('submit')
 * await settle()
 */
export function settle(options?: SettleOptions): Promise<void> {
  return featureFor<{ wait(options: unknown): Promise<void> }>('settle', 'settle()').wait(options)
}
