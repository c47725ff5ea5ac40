import { copyError } from '../../kernel/errors'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { throwAll } from '../../kernel/undo'
import type { AnyTree, AppHooks } from '../../libraries/app-hooks'
import type { ErrorRecord } from '../../libraries/error-record'
import { appOf, isWithin, type Instance } from '../../libraries/vue'
import { captureFirst, captureLast, HooksAboveRoots, type ErrorHook } from '../../libraries/vue-errors'
import type { ErrorsOptions } from './options'

const MOST_REPORTED = 10

function noteFor({ isHeld }: ErrorRecord, scope: Scope): string {
  return isHeld
    ? `failOnError: a component threw this error during the ${scope.kind}, and nothing handled it.\n` +
        'Fix the cause, or say that it is meant with expect(wrapper).toHaveErrored(text).'
    : `failOnError: a navigation failed with this error during the ${scope.kind}. The ${scope.kind} did not await it, and no router.onError() took it.\n` +
        'Fix the guard or the lazy route, or say that the error is meant with expect(router).toHaveErrored(text).'
}

/** Records the errors of handlers, hooks, watchers, renders and navigations, whether or not the app handles them. */
export function errors(kernel: Services, options: ErrorsOptions) {
  const source = {}
  const handled = new WeakSet<ErrorRecord>()
  const aboveRoots = new HooksAboveRoots()

  /** One error passes several hooks, and may be thrown on into another handler. It keeps its record. */
  function record(scope: Scope, error: unknown, isSame: (last: ErrorRecord) => boolean): ErrorRecord {
    const last = scope.own<ErrorRecord>(source)
    if (last && Object.is(last.error, error) && !last.claimed && isSame(last)) return last
    const added: ErrorRecord = {
      kind: 'error',
      error,
      site: kernel.site(error),
      sources: [],
      claimed: false,
      isHeld: false,
    }
    return scope.set(source, scope.log.add(source, added))
  }

  /** An app from a `beforeAll` errs in whichever test is running. Once its owner has ended, the error is the runner's. */
  function recordFrom(owner: Scope, heardBy: Instance, ...[error, from]: Parameters<ErrorHook>) {
    const scope = kernel.scope.isWithin(owner) ? kernel.scope : owner
    if (scope.ended) return undefined
    const app = appOf(heardBy) ?? undefined
    const found = record(scope, error, (last) => last.sources.length === 0 || last.app === app)
    // A functional component has no public instance. Vue 3.6 gives its inner one, and earlier versions nothing.
    const by = from?.$ ?? (from as Instance | null | undefined) ?? heardBy
    // The error passes the hooks of each ancestor of its component.
    const isKnown = found.sources.some((one) => (from ? one.by === by : isWithin(one.by, by)))
    if (!isKnown) found.sources.push({ by, isFunctionalChild: !from })
    return Object.assign(found, { app })
  }

  /** Until its first render is over, `render()` throws a tree's errors to its caller, who may be the test. */
  function isInFirstRender({ copy, app }: AnyTree, root: Instance): () => boolean {
    const vue = options.failOnError && !app ? copy?.get('vue') : undefined
    let isIn = Boolean(vue)
    const end = (): void => void (isIn = false)
    // The end is after the root's own `mounted` hooks. Vue takes their list before `beforeMount`, so it must exist by then.
    vue?.onMounted(() => {}, root)
    vue?.onBeforeMount(() => vue.onMounted(end, root), root)
    if (vue) void Promise.resolve().then(end)
    return () => isIn
  }

  /** The hook that hears of an error which no boundary has stopped. */
  function lastHookFor(tree: AnyTree, root: Instance): ErrorHook {
    const [owner, isThrownToCaller] = [tree.scope, isInFirstRender(tree, root)]
    const hook: ErrorHook = (error, from) => {
      const recorded = recordFrom(owner, root, error, from)
      if (!recorded || !options.failOnError || root.appContext.config.errorHandler || isThrownToCaller())
        return undefined
      recorded.isHeld = true
      return false
    }
    owner.defer(aboveRoots.add(root, hook))
    return hook
  }

  const appHooks: AppHooks = {
    /** Any component may become a boundary at any time, so each has a hook of ours before its own. */
    beforeAnySetup(tree, instance) {
      const last = instance.parent ? undefined : lastHookFor(tree, instance)
      captureFirst(instance, (error, from) => {
        aboveRoots.removeParents()
        recordFrom(tree.scope, instance, error, from)
        if (last) captureLast(instance, last)
        return undefined
      })
    },
  }

  function failOnUnhandled(scope: Scope): void {
    if (!options.failOnError) return
    const unhandled = (scope.log.own as ErrorRecord[]).filter(
      (one) => one.kind === 'error' && !one.claimed && (one.isHeld || one.isMissed?.()),
    )
    throwAll(unhandled.slice(0, MOST_REPORTED).map((one) => copyError(one.error, noteFor(one, scope))))
  }

  return {
    appHooks,
    end: failOnUnhandled,
    read: (): ErrorRecord[] => kernel.scope.log.read(source),
    recordOfNavigation: (scope: Scope, error: unknown): ErrorRecord =>
      record(scope, error, (last) => handled.has(last)),

    /** For an error that a framework has caught. A component or a navigation may have the same error in its record. */
    recordHandled(error: unknown): void {
      if (!kernel.isLeftover) handled.add(record(kernel.scope, error, () => true))
    },
  }
}
