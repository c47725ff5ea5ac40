import type { App } from 'vue'
import type { Services } from '../../kernel/kernel'
import { aBoolean, checkArgument, isRecord, validate, type Rule } from '../../kernel/validate'
import type { Framework } from '../../libraries/framework'
import type { Libraries } from '../../libraries/libraries'
import { argumentsOfUse } from '../../libraries/plugins'
import { refreshWrapper } from '../../libraries/test-utils'
import { changeRender, type Instance } from '../../libraries/vue'
import { isRouter, isStartLocation } from '../../libraries/vue-router'

/** One page load, as the router's feature carries it out. */
export interface Opening {
  /** A plugin for the app that is to be opened. */
  install(app: App): void
  /** Call after the mount. It ends when no navigation is under way, and rejects with an error that the router did not handle. */
  arrival(): Promise<void>
}

const aPath = (value: unknown): boolean => typeof value === 'string' && /^\/(?!\/)/.test(value)
const rules: Record<string, Rule> = {
  router: ['the result of createRouter()', isRouter],
  url: ['a path that starts with "/"', aPath],
  waitForRouter: aBoolean,
}
const ofTestUtils = 'attachTo attrs data global props propsData shallow slots'.split(' ')
const allRules = {
  ...Object.fromEntries(ofTestUtils.map((name) => [name, ['', () => true] as Rule])),
  ...rules,
}

/** No component has one of these options. */
const areOptions = (value: unknown, framework?: Framework): boolean =>
  isRecord(value) &&
  (['url', 'global', 'attachTo', 'shallow'].some((name) => name in value) ||
    Boolean(framework && Object.keys(value).length === 0))

/** Opens an app, and gives the page that shows it. */
export function wholeApp(
  kernel: Services,
  libraries: Libraries,
  open: (url: string, router?: unknown) => Opening,
  attaches: boolean,
  framework?: Framework,
) {
  async function mount(component: any, given?: Record<string, any>): Promise<object> {
    libraries.require('@vue/test-utils', 'mountApp()')
    if (given === undefined)
      return areOptions(component, framework) ? mount(undefined, component) : mount(component, {})
    const isComponent = (value: unknown): boolean =>
      Object(value) === value && !isRouter(value) && !('runWithContext' in (value as object))
    if (component !== undefined || !framework)
      checkArgument('mountApp', component, ["the app's root component", isComponent])
    validate('mountApp', given, allRules)
    const { router, url = '/', waitForRouter, ...options } = given
    options.attachTo ??= attaches ? undefined : document.body
    if (framework && router)
      throw new Error(
        'mountApp: the option "router" cannot apply, because the framework makes the router.\nLeave it out.',
      )
    if (framework) return framework.openApp(component, url, options)
    const vue = libraries.newest.get('vue')
    const { mount: mountNow, config } = libraries.newest.get('@vue/test-utils')
    const { plugins = [], mixins = [] } = options.global ?? {}
    const listed = [...plugins, ...(config.global.plugins ?? [])].map((one) => argumentsOfUse(one)[0])
    const opening = open(url, router ?? listed.find(isRouter))

    const isShown = vue.shallowRef(!waitForRouter)
    const errors: unknown[] = []
    let root: Instance | undefined
    let isOpening = true

    /** As `mount` throws the error of a first render. The app's own handler may show an error page instead. */
    function onError(error: unknown): false | undefined {
      if (!isOpening || !root!.isMounted || root!.appContext.config.errorHandler) return undefined
      errors.push(error)
      return false
    }

    function beforeMount(this: { $: Instance }): void {
      if (root) return
      root = this.$
      if (waitForRouter) changeRender(root, (content) => (isShown.value ? content : vue.createCommentVNode()))
      vue.onErrorCaptured(onError, root)
    }

    const wrapper = mountNow(component, {
      ...options,
      global: { ...options.global, plugins: [opening, ...plugins], mixins: [{ beforeMount }, ...mixins] },
    })
    try {
      await opening.arrival()
      if (waitForRouter) {
        const route = root!.appContext.config.globalProperties.$router?.currentRoute.value
        if (route && isStartLocation(route))
          throw new Error(
            `mountApp: the navigation to ${url} did not arrive, so an app that awaits router.isReady() would never mount.\n` +
              'To test that, expect this rejection and ask the router, or leave out `waitForRouter`.',
          )
        isShown.value = true
        await vue.nextTick()
        refreshWrapper(wrapper, root!.subTree.component!, vue)
        await opening.arrival()
      }
    } finally {
      isOpening = false
    }
    if (errors.length > 0) throw errors[0]
    return wrapper
  }

  function page(): object {
    libraries.require('@vue/test-utils', 'getPage()')
    if (kernel.isBesideOtherTests)
      throw new Error(
        "getPage: concurrent tests share one page, so it would show the other tests' apps too.\n" +
          'Leave out `concurrent`, or search the wrapper.',
      )
    // Test Utils would find no component, and a check that one is absent would always pass.
    const refuse = (): never => {
      throw new Error(
        "getPage() finds elements, and not components.\nUse the app's wrapper, whose findComponent also finds teleported ones.",
      )
    }
    const wrapper = new (libraries.newest.get('@vue/test-utils').DOMWrapper)(document.body)
    return Object.assign(wrapper, { findComponent: refuse, findAllComponents: refuse })
  }

  return { mount, page }
}
