// Test Utils mounts a component inside a root of its own, and a functional one inside a further shim.
// Neither is marked in public.
import type { Instance } from './vue'

export function isTestUtilsRoot(instance: Instance | null): boolean {
  return instance?.parent === null && instance.type.name === 'VTU_ROOT'
}

/** Whether this is the component that the test asked to mount. */
export function isMountedComponent(instance: Instance): boolean {
  return instance.parent ? isTestUtilsRoot(instance.parent) : !isTestUtilsRoot(instance)
}

/** The functional component inside the shim, or else the instance itself. */
export function behindShim(instance: Instance): Instance {
  const { compatConfig } = instance.type as { compatConfig?: object }
  const isShim = isTestUtilsRoot(instance.parent) && compatConfig && 'COMPONENT_FUNCTIONAL' in compatConfig
  return (isShim && instance.subTree?.component) || instance
}
