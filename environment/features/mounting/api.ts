import type { mount } from '@vue/test-utils'
import type { Plugin } from 'vue'
import { featureFor } from '../../kernel/current'

/**
 * @example
 * mountComposable(useTheme, { provide: { [themeKey]: 'dark' }, plugins: [i18n] })
 */
export interface MountComposableOptions {
  /** Values for `inject`, by key. */
  provide?: Record<string | symbol, unknown>
  /** Plugins to install, each alone or as `[plugin, ...options]`. */
  plugins?: (Plugin | [Plugin, ...unknown[]])[]
}

/**
 * A composable in a component of its own. Every matcher takes it as a subject.
 *
 * @example
 * expect(mountComposable(useCart)).not.toHaveCommitted()
 */
export interface MountedComposable<Result> {
  /** What the function returned. */
  readonly result: Result
  /** Ends it now. Otherwise it ends with its scope. */
  unmount(): void
}

/**
 * Runs a function as a component's `setup`, with the test's router, stores and injections, and mounts that component.
 *
 * @example
 * const { result } = mountComposable(() => useCart(7))
 */
export function mountComposable<Result>(
  use: () => Result,
  options?: MountComposableOptions,
): MountedComposable<Result> {
  return featureFor<{ composable: typeof mountComposable }>('mounting', 'mountComposable()').composable(
    use,
    options,
  )
}

type Mounted<Component> = ReturnType<typeof mount<Component>>

/**
 * Test Utils' `mount`, for a component that awaits in its `setup`, or whose children do. It resolves once they all have,
 * and rejects with the error of one that fails.
 *
 * @example
 * const wrapper = await mountSuspended(Profile, { props: { id: 7 } })
 */
export function mountSuspended<Component>(
  component: Component,
  options?: Parameters<typeof mount<Component>>[1],
): Promise<Mounted<Component>> {
  type Offer = { suspended(component: unknown, options: unknown): Promise<Mounted<Component>> }
  return featureFor<Offer>('mounting', 'mountSuspended()').suspended(component, options)
}
