import type { App, Plugin } from 'vue'
import { during, intercept } from '../../kernel/intercept'
import { anObject, checkArgument, isRecord, validate } from '../../kernel/validate'
import type { AppHooks } from '../../libraries/app-hooks'
import { unspied } from '../../libraries/dom'
import type { Framework } from '../../libraries/framework'
import type { Libraries } from '../../libraries/libraries'
import { argumentsOfUse } from '../../libraries/plugins'
import { refreshWrapper } from '../../libraries/test-utils'
import { changeRender, hostKey, lacksSuspense, nameOf, suspend, type Instance } from '../../libraries/vue'
import type { MountComposableOptions, MountedComposable } from './api'

/** Mounts what Test Utils cannot mount alone: a composable, and a component with an asynchronous `setup`. */
export function mounting(libraries: Libraries, followPlugins: (app: App) => void, framework?: Framework) {
  const forComposables = new WeakSet<App>()

  function composable<Result>(
    use: () => Result,
    options: MountComposableOptions = {},
  ): MountedComposable<Result> {
    if (typeof use !== 'function')
      throw new TypeError(
        'mountComposable() takes a function, to be called in `setup`.\nWrite mountComposable(() => useThing()).',
      )
    validate('mountComposable', options, {
      provide: anObject,
      plugins: ['an array of plugins', Array.isArray],
    })
    const { provide = {}, plugins = [] } = options
    let outcome!: { result: Result } | { error: unknown }
    const setup = (): void => {
      try {
        outcome = { result: use() }
      } catch (error) {
        outcome = { error }
      }
    }
    const app = libraries.newest
      .get('vue')
      .createApp({ name: use.name || 'a composable', setup, render: () => null })
    for (const key of Reflect.ownKeys(provide)) app.provide(key, provide[key])
    forComposables.add(app)
    followPlugins(app)
    for (const plugin of plugins) app.use(...(argumentsOfUse(plugin) as [Plugin]))
    const { $: host } = app.mount(unspied(document).createElement('div'))
    const unmount = (): void => void (host.isUnmounted || app.unmount())
    if ('result' in outcome)
      return Object.defineProperty({ result: outcome.result, unmount }, hostKey, { value: host })
    unmount()
    throw outcome.error
  }

  async function suspended(component: any, options: Record<string, any> = {}): Promise<object> {
    libraries.require('@vue/test-utils', 'mountSuspended()')
    checkArgument('mountSuspended', component, ['a component', (value) => Object(value) === value])
    checkArgument('mountSuspended', options, ['an object of options after the component', isRecord])

    const vue = libraries.newest.get('vue')
    let root: Instance | undefined
    const errors: unknown[] = []
    let isWaiting = true
    let settle!: () => void
    const settled = new Promise<void>((resolve) => (settle = resolve))

    function onError(error: unknown): false | undefined {
      if (!isWaiting) return undefined
      errors.push(error)
      settle()
      // The app's own handler still hears of it.
      return root!.appContext.config.errorHandler ? undefined : false
    }

    function beforeMount(this: { $: Instance }): void {
      if (root) return
      root = this.$
      changeRender(root, (content) => suspend(vue, content, settle))
      vue.onErrorCaptured(onError, root)
    }

    const global = { ...options.global, mixins: [{ beforeMount }, ...(options.global?.mixins ?? [])] }
    const quiet = intercept(
      console,
      'info',
      (call, args) => String(args[0]).startsWith('<Suspense>') || call(...args),
    )
    const wrapper = during(quiet, () =>
      libraries.newest.get('@vue/test-utils').mount(component, { ...options, global }),
    )
    await settled
    const { pendingBranch, activeBranch } = root!.subTree.suspense!
    if (!wrapper.vm) refreshWrapper(wrapper, (pendingBranch ?? activeBranch)!.component!, vue)
    // Lets the `mounted` hooks run, and what they change render. After a failure Vue goes on, and fails again.
    await vue.nextTick()
    isWaiting = errors.length > 0
    if (errors.length > 0) throw errors[0]
    return wrapper
  }

  const appHooks: AppHooks = {
    equip: (target) => (target.byTestUtils || forComposables.has(target.app)) && framework?.equip(target),
    afterSetup({ byTestUtils }, view) {
      if (!byTestUtils || !lacksSuspense(view)) return
      console.warn(
        `vitest-environment-vue: ${nameOf(view)} has an asynchronous setup, so mount() cannot render it.\nUse: await mountSuspended(component, options)`,
      )
    },
  }

  return { composable, suspended, appHooks }
}
