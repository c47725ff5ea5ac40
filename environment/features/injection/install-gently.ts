import type { App, Plugin } from 'vue'
import { during, intercept } from '../../kernel/intercept'
import { combine } from '../../kernel/undo'
import { providesOf, registeredIn } from '../../libraries/vue'

/** Like `app.use`, but whatever the app already provides or registers is kept. */
export function installGently(
  app: App,
  use: [Plugin, ...unknown[]],
  mute: <T>(work: () => T, only: RegExp) => T,
): void {
  const { globalProperties } = app.config
  const provided = new Set(Reflect.ownKeys(providesOf(app)))
  const properties = Object.getOwnPropertyDescriptors(globalProperties)
  const fields = Object.entries(app).filter(([, value]) => typeof value !== 'function')
  // vue-i18n, for one, notes its instance on the app. A second would take the place of the first.
  const isSecond = (): boolean => fields.some(([key, value]) => Reflect.get(app, key) !== value)

  // Vue takes any value as a name, as an object does for a key. Element Plus passes `undefined` for one component.
  const keyOf = (name: unknown): string | symbol => (typeof name === 'symbol' ? name : String(name))
  const plain = (name: unknown): string => String(name).replaceAll('-', '').toLowerCase()
  const registered = registeredIn(app)

  const undo = combine(
    () =>
      Object.assign(
        app,
        Object.fromEntries(fields.filter(([key, value]) => Reflect.get(app, key) !== value)),
      ),
    () => Object.defineProperties(globalProperties, properties),
    intercept(app, 'provide', (call, args) => (provided.has(keyOf(args[0])) ? app : call(...args))),
    intercept(app, 'mixin', (call, args) => (isSecond() ? app : call(...args))),
    ...['component', 'directive'].map((method) =>
      intercept(app, method, (call, args) => {
        const [name, definition] = args
        // Without a definition, the call only looks one up.
        const owns = definition ? registered[method]!.filter((known) => plain(known) === plain(name)) : []
        // Vue tries several spellings of a name, so the app's own is registered under the plugin's too.
        return owns.includes(String(name)) ? app : owns.length > 0 ? call(name, call(owns[0])) : call(...args)
      }),
    ),
  )
  during(undo, () => mute(() => app.use(...(use as [Plugin])), /already been applied/))
}
