import type { InjectionKey, Plugin } from 'vue'
import { featureFor } from '../../kernel/current'

/**
 * Provides a value, made anew for each test, to every app in this scope. Returns a function that reads the current one.
 *
 * @example
 * const cart = mockInjection(cartKey, () => reactive({ items: [] }))
 * test('adds', () => expect(cart().items).toEqual([]))
 */
export function mockInjection<T>(key: string | symbol | InjectionKey<T>, factory: () => T): () => T {
  return featureFor<{ mock: typeof mockInjection }>('injection', 'mockInjection()').mock(key, factory)
}

/**
 * Installs a plugin, made anew for each test, in every app of this scope. Stores used without a mount see it too.
 * The factory returns the plugin, or `[plugin, ...options]`; the result reads what it returned for the current test.
 *
 * @example
 * const i18n = injectPlugin(() => createI18n({ locale: 'en' }))
 * injectPlugin(() => [VueQueryPlugin, { queryClient: new QueryClient() }])
 */
export function injectPlugin<T extends Plugin | readonly [Plugin, ...unknown[]]>(factory: () => T): () => T {
  return featureFor<{ plugin: typeof injectPlugin }>('injection', 'injectPlugin()').plugin(factory)
}
