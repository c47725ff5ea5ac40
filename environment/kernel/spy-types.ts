/**
 * A function that is also the runner's spy: the part of it that Jest and Vitest share.
 *
 * @example
 * store.dispatch.mockResolvedValue({ id: 7 })
 * expect(router.push).toHaveBeenCalledWith('/cart')
 */
export type Spied<F extends (...args: never[]) => unknown> = F & {
  readonly mock: { calls: unknown[][]; results: { type: string; value: unknown }[] }
  mockClear(): Spied<F>
  mockReset(): Spied<F>
  mockImplementation(implementation: (...args: Parameters<F>) => unknown): Spied<F>
  mockImplementationOnce(implementation: (...args: Parameters<F>) => unknown): Spied<F>
} & Record<`mock${'Return' | 'Resolved' | 'Rejected'}Value${'' | 'Once'}`, (value: unknown) => Spied<F>>
