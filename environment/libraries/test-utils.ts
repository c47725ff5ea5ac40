// Test Utils mounts a component inside a root of its own, and a functional one inside a further shim.
// Neither is marked in public.
import type { Modules } from './libraries'
import type { Instance } from './vue'

export function isTestUtilsRoot(instance: Instance | null): boolean {
  return instance?.parent === null && instance.type.name === 'VTU_ROOT'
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
export function refreshWrapper(wrapper: object, mounted: Instance): void {
  const { __app, __setProps, constructor } = wrapper as Record<string, any>
  Object.assign(wrapper, Reflect.construct(constructor, [__app, mounted.proxy, __setProps]))
}

/** The functional component inside the shim, or else the instance itself. */
export function behindShim(instance: Instance): Instance {
  const { compatConfig } = instance.type as { compatConfig?: object }
  const isShim = isTestUtilsRoot(instance.parent) && compatConfig && 'COMPONENT_FUNCTIONAL' in compatConfig
  return (isShim && instance.subTree?.component) || instance
}
