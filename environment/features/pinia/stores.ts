/**
 * Declare your Pinia stores here once, under any names. The compiler then checks the `state` of `mockPinia`, and the
 * names and arguments of `toHaveDispatched`.
 *
 * @example
 * declare module 'vitest-environment-vue' {
 *   interface PiniaStores {
 *     cart: typeof useCart
 *   }
 * }
 */
export interface PiniaStores {}
