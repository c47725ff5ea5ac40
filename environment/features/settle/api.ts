import { featureFor } from '../../kernel/current'

/**
 * @example
 * await settle({ timers: 500 })
 */
export interface SettleOptions {
  /** Wait for timeouts of up to this many milliseconds. Default: `100`. */
  timers?: number
  /** Reject after this many milliseconds of real time. Default: `2000`, or twice `timers` if that is more. */
  timeout?: number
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
