import Module from 'node:module'
import { toVaporBuild } from '../node/vapor-build'

type Resolve = (specifier: string, context: unknown) => { url: string }

const isHooked = Symbol.for('vitest-environment-vue.vapor')

/** From now on, Node gives Vue's build with Vapor to each `import` and `require` of this process or thread. */
export function loadVaporBuild(): void {
  if (isHooked in Module) return
  const { registerHooks } = Module as { registerHooks?(hooks: object): void }
  if (!registerHooks)
    throw new Error(
      `Under Vitest, the option \`vapor\` needs Node 22.15 or later, and this is Node ${process.versions.node}.`,
    )
  registerHooks({
    resolve(specifier: string, context: unknown, next: Resolve) {
      const found = next(specifier, context)
      const url = toVaporBuild(found.url)
      return url === found.url ? found : { url, format: 'module' }
    },
  })
  Object.defineProperty(Module, isHooked, { value: true })
}
