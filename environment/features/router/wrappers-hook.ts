// A router that wraps Vue Router provides something of its own to an app, and learns where it is from `afterEach`. It adds that
// hook as it is made, so before any of the app's. An app may provide more too, so the hook must also be written in the same file.
import type { Router } from 'vue-router'
import type { Host } from '../../kernel/host'
import type { AnyFunction } from '../../kernel/intercept'
import { orElse } from '../../kernel/read-safely'
import { scriptsOf } from '../../libraries/debugger'
import { isRouter, listBehind } from '../../libraries/vue-router'
import type { Installation } from './provide'

/** The route, and the route for `RouterView`. */
const PROVIDED_BY_VUE_ROUTER = 2

function textOf({ node, readServed }: Host, file: string): string | undefined {
  const path = file.startsWith('file:') ? node?.require('node:url').fileURLToPath(file) : file
  return readServed ? readServed(file) : node?.require('node:fs').readFileSync(path, 'utf8')
}

const functionsIn = (value: unknown): unknown[] =>
  [value, ...Object.values(Object.getOwnPropertyDescriptors(value)).map((one) => one.value)].filter(
    (one) => typeof one === 'function',
  )

export function afterHookOfWrapper(host: Host, router: Router, given: Installation): AnyFunction | undefined {
  const hook = given.providers.length > PROVIDED_BY_VUE_ROUTER ? listBehind(router.afterEach)[0] : undefined
  if (!hook) return undefined
  const hasHook = (file?: string): unknown =>
    !file || orElse(() => textOf(host, file), '')?.includes(String(hook))
  if (given.providers.some(hasHook)) return hook
  // In Node, a file that the runner has transformed has another text on the disk.
  const values = [...given.provides.values()].filter((value) => value && !isRouter(value))
  const installs = String(router.install).includes('provide') ? [router.install] : []
  const functions = [hook, ...installs, ...values.flatMap(functionsIn)]
  const [own, ...others] = (host.node && scriptsOf(functions, host.node)) ?? []
  return own && others.includes(own) ? hook : undefined
}
