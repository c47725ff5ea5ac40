import type { Pinia } from 'pinia'
import { featureFor } from '../../kernel/current'
import type { PiniaState } from './declared-stores'

// A method's parameters are compared loosely, so a function may declare the arguments that it expects.
type Loose<Arguments extends unknown[]> = { method(...args: Arguments): unknown }['method']

/**
 * Getters and actions are named `'storeId/name'`.
 *
 * @example
 * mockPinia({ state: { cart: { items: [apple] } }, getters: { 'cart/total': 3 }, stubActions: ['cart/pay'] })
 */
export interface MockPiniaOptions {
  /** By store id. It is copied, and merged over the store's real state. */
  state?: PiniaState
  /** Values in place of the real getters'. Other getters see them. */
  getters?: Record<string, unknown>
  /** Functions in place of the real actions. `this` is the store. */
  actions?: Record<string, Loose<unknown[]>>
  /** `true`, or the names of actions that are to be recorded and not run. */
  stubActions?: boolean | string[]
  /** Pinia plugins, as for `pinia.use()`. */
  plugins?: ((context: never) => unknown)[]
}

/**
 * Makes the test's Pinia, with the given state, getters and actions. Every other part of a store is the real one.
 *
 * @example
 * mockPinia({ state: { cart: { items: [apple] } }, stubActions: ['cart/pay'] })
 * const wrapper = mount(Checkout)
 */
export function mockPinia(options?: MockPiniaOptions): Pinia {
  return featureFor<{ mock(options: unknown): Pinia }>('pinia', 'mockPinia()').mock(options)
}
