// Test Utils mounts a component inside a root of its own, and a functional one inside a further shim.
// Neither is marked in public.
import type { App } from 'vue'
import type { Undo } from '../kernel/undo'
import type { Modules } from './libraries'
import { publicInstanceOf } from './test-utils-vapor'
import { isVapor } from './vapor'
import type { Instance } from './vue'

export function isTestUtilsRoot(instance: Instance | null): boolean {
  return instance?.parent === null && instance.type.name === 'VTU_ROOT'
}

/** An app that Test Utils made has no root but the one of Test Utils. */
export function mayBeRootOf(app: App, root: Instance): boolean {
  return isTestUtilsRoot(root) || app._component?.name !== 'VTU_ROOT'
}

/** Whether this is the component that the test asked to mount. */
export function isMountedComponent(instance: Instance): boolean {
  return instance.parent ? isTestUtilsRoot(instance.parent) : !isTestUtilsRoot(instance)
}

/**
 * Test Utils keeps each component's events, and through them its app, in a table that only a wrapper's `unmount`
 * clears. We never see the wrappers, so we call that method on as much of one as it reads.
 */
export function forgetEvents({ VueWrapper }: Modules['@vue/test-utils'], mounted: Instance): void {
  try {
    VueWrapper.prototype.unmount.call({ __app: { unmount() {} }, cleanUpCallbacks: [], vm: { $: mounted } })
  } catch {
    // An unknown version costs only memory.
  }
}

/** A wrapper keeps the instance and the element that it found at first, and an asynchronous component had neither. */
export function refreshWrapper(wrapper: object, mounted: Instance, vue: Modules['vue']): void {
  const { __app, __setProps, constructor } = wrapper as Record<string, any>
  const vm = isVapor(mounted) ? publicInstanceOf(mounted, vue) : mounted.proxy
  Object.assign(wrapper, Reflect.construct(constructor, [__app, vm, __setProps]))
}

const wrappedKey = Symbol.for('vitest-environment-vue.wrapped')

/** Notes that `mounted` only wraps the component that the test asked for, and emits its events. */
export function noteWrapped(mounted: Instance, inner: Instance): void {
  Object.defineProperty(mounted, wrappedKey, { value: inner, configurable: true })
}

export const wrappedBy = (instance: Instance): Instance | undefined => Reflect.get(instance, wrappedKey)

/** The component inside a shim or a framework's wrapper, or else the instance itself. */
export function behindShim(instance: Instance): Instance {
  const { compatConfig } = instance.type as { compatConfig?: object }
  const isShim = isTestUtilsRoot(instance.parent) && compatConfig && 'COMPONENT_FUNCTIONAL' in compatConfig
  return wrappedBy(instance) ?? ((isShim && instance.subTree?.component) || instance)
}

/**
 * Has `listener` get each app that Test Utils makes, before its plugins are installed. Vue tells no one of an app
 * until it mounts, so the listener goes first in `config.global.plugins`. Suites read and replace that list, so it is
 * there for one read only: Test Utils' own, which follows its check of a deprecated option. If a version skips that
 * check, the listener is not called, and the app is first seen as it mounts.
 */
export function onNewApp({ config }: Modules['@vue/test-utils'], listener: (app: App) => void): Undo {
  const option = 'renderStubDefaultSlot'
  if (option in config || !Object.isExtensible(config)) return () => {}

  function addForOneRead(): undefined {
    const { global } = config
    const own = Object.getOwnPropertyDescriptor(global ?? {}, 'plugins')
    if (!own?.writable || !own.configurable) return
    const putBack = (): unknown => Object.defineProperty(global, 'plugins', own)
    Object.defineProperty(global, 'plugins', {
      get: () => (putBack(), [listener, ...(own.value ?? [])]),
      set(plugins) {
        putBack()
        global.plugins = plugins
      },
    })
  }

  const set = (value: unknown): unknown =>
    Object.defineProperty(config, option, { value, writable: true, enumerable: true })
  Object.defineProperty(config, option, { configurable: true, get: addForOneRead, set })
  return () =>
    void (
      Object.getOwnPropertyDescriptor(config, option)?.get === addForOneRead &&
      Reflect.deleteProperty(config, option)
    )
}
