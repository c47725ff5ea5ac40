import type { EffectScope } from 'vue'
import type { Caller } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import { isSameFile } from '../../kernel/callers'
import { isTool, isVue, packageOf } from '../../kernel/packages'
import type { Scope } from '../../kernel/scope'
import { listWork, type Work } from '../../kernel/work'
import type { AppHooks } from '../../libraries/app-hooks'
import type { Libraries } from '../../libraries/libraries'
import { isMountedComponent } from '../../libraries/test-utils'
import { currentInstanceIn } from '../../libraries/vapor'
import { fileOf, isDetached, methodNamesOf, type Instance } from '../../libraries/vue'
import type { CleanupOptions } from './options'

/** What Vue was doing when some work began. */
interface Moment {
  component?: Instance | null
  effects?: EffectScope
  isUnmounting: boolean
}

const timeouts = /^(?:setTimeout|requestAnimationFrame|requestIdleCallback)$/

export const mayLeak = ({ kind, timer, isEndless }: Work): boolean =>
  !timer?.isFake && (isEndless || timeouts.test(kind))

/** The event of a listener, and the place in the code that added it. Other work has none. */
function placeOfListener(work: Work): string | undefined {
  const caller = 'listener' in work ? work.site?.callers[0] : undefined
  return caller && `${work.kind} ${caller.file}:${caller.position}`
}

function isKnownAsProjects(component: Instance): boolean {
  const file = fileOf(component.type)
  return file ? !packageOf(file) : isMountedComponent(component)
}

/** Reports what a test's code began, its unmounting did not end, and the user can mend. */
export class Leaks {
  private readonly moments = new WeakMap<Work, Moment>()
  private readonly leaving = new WeakSet<Instance>()
  private readonly firstScopes = new Map<string, EffectScope>()
  private readonly listenersFrom = new Map<string, number>()
  private leavingRoot?: Instance
  private isStoppingEffects = false

  constructor(
    private readonly kernel: Services,
    private readonly libraries: Libraries,
    private readonly options: Required<CleanupOptions>,
  ) {}

  readonly appHooks: AppHooks = {
    beforeSetup: ({ copy, scope }, instance) => {
      this.componentsOf(scope).add(instance)
      // Before the component's own hooks, so that it runs first.
      const vue = copy?.get('vue')
      vue?.onBeforeUnmount(() => this.leave(vue, instance), instance)
    },
  }

  /** Call as work begins. */
  note(work: Work): void {
    const place = placeOfListener(work)
    if (place) this.listenersFrom.set(place, (this.listenersFrom.get(place) ?? 0) + 1)
    if (work.owner.kind !== 'test' || !mayLeak(work)) return
    const vue = this.libraries.vueIsLoaded ? this.libraries.newest.get('vue') : undefined
    const component = vue && currentInstanceIn(vue)
    // Vue has no current component in `onScopeDispose`, a watcher's cleanup or a directive's hook.
    const isLeaving = component
      ? this.leaving.has(component)
      : this.isStoppingEffects || this.leavingRoot?.isUnmounted === false
    const isUnmounting = isLeaving || work.scope.hasUnmountedApps
    this.moments.set(work, { component, effects: vue?.getCurrentScope(), isUnmounting })
  }

  report(test: Scope): void {
    this.leavingRoot = undefined
    this.isStoppingEffects = false
    const leaks = this.kernel.work.filter((work) => work.owner === test && mayLeak(work) && this.isLeak(work))
    if (leaks.length === 0) return
    const packages = leaks.flatMap(({ site }) => site!.packages.at(-1) ?? [])
    const message = [
      "leaks: still there after this test's apps were unmounted:",
      ...listWork(
        leaks.map((work) => ({ ...work, detail: undefined })),
        20,
      ),
      'Clear, stop, close or remove each, for example in onUnmounted.',
      ...(packages.length > 0
        ? [
            `If a package gives you no way to do that, excuse it with the option \`ignoreLeaks: ['${packages[0]}']\`.`,
          ]
        : []),
    ].join('\n')
    if (this.options.leaks === 'fail') throw new Error(message)
    console.warn(message)
  }

  private componentsOf(scope: Scope): Set<Instance> {
    return scope.own<Set<Instance>>(this) ?? scope.set(this, new Set<Instance>())
  }

  private leave(vue: typeof import('vue'), instance: Instance): void {
    this.leaving.add(instance)
    if (!instance.parent) this.leavingRoot = instance
    this.isStoppingEffects = true
    // Next, Vue stops the component's own effects and its inner scopes, in an order that depends on its version.
    let parts = 2
    const endPart = (): void => void (this.isStoppingEffects = --parts > 0)
    vue.onScopeDispose(endPart)
    vue.effectScope().run(() => vue.onScopeDispose(endPart))
  }

  private isLeak(work: Work): boolean {
    const moment = this.moments.get(work)
    if (!moment || !work.site || work.site.isInTool || this.outlivesTest(work, moment)) return false
    const { packages, callers } = work.site
    // Only the package that set a timeout could clear it.
    if (!work.isEndless) return !callers[0]!.package && !moment.isUnmounting
    if (packages.length === 0) return true
    // A web history listens for as long as the page lasts, in production too.
    if (isTool(this.kernel.host, packages[0]) || packages[0] === 'vue-router') return false
    if (packages.some((name) => this.options.ignoreLeaks.includes(name))) return false
    if (work.site.isCalledByProject) return true
    return moment.component ? !this.listensForWholePage(work, moment.component) : false
  }

  /**
   * A package's component may add a listener the first time that it is used, for as long as the page lasts. If the same
   * place adds a second, it adds one for each use, and has to remove each.
   */
  private listensForWholePage(work: Work, component: Instance): boolean {
    const place = placeOfListener(work)
    return place !== undefined && this.listenersFrom.get(place) === 1 && !isKnownAsProjects(component)
  }

  /** Whether the work belongs to something that is meant to last, and that will end it in its own time. */
  private outlivesTest({ site, owner }: Work, { component, effects }: Moment): boolean {
    if (component?.root.isMounted && !component.isUnmounted) return true
    const names = site!.callers.map((caller) => caller.package)
    const maker = names.findIndex((name) => !isVue(name))
    // A package ran an effect scope that is still active: a store's, a plugin's, or that of shared state.
    // `scope.run` is one frame of Vue's between two others, while a watcher or a render takes several.
    const run = names.findIndex(
      (name, at) => at > maker && isVue(name) && !isVue(names[at - 1]) && !isVue(names[at + 1]),
    )
    if (effects?.active && run >= 0 && names[run + 1]) return true
    if (
      effects?.active &&
      isDetached(effects) &&
      this.isOnlyScopeFrom(effects, run >= 0 ? site!.callers[run + 1] : undefined)
    )
      return true
    if (component) return false
    // In a method, a handler or after an `await`, Vue does not tell which component is at work. The stack may.
    const own = [...this.componentsOf(owner)]
    const lasting = owner.parent!.chain.flatMap((outer) =>
      [...this.componentsOf(outer)].filter((one) => !one.isUnmounted),
    )
    const isOnStack = (instance: Instance): boolean => {
      const path = fileOf(instance.type)
      if (path) return site!.callers.some(({ file }) => isSameFile(file, path))
      const methods = methodNamesOf(instance)
      return site!.callers.some((caller) => !caller.package && methods.includes(caller.name))
    }
    if (lasting.some(isOnStack)) return !own.some(isOnStack)
    const isTestsOwn = site!.callers.some(this.kernel.callers.isInTestFile) && !names.slice(maker).some(isVue)
    return lasting.length > 0 && own.length === 0 && !isTestsOwn
  }

  /**
   * A module makes its shared state once, as in `shared ??= effectScope(true).run(…)`. If the same place runs a second
   * detached scope, it makes one for each use, and has to stop each.
   */
  private isOnlyScopeFrom(effects: EffectScope, caller?: Caller): boolean {
    if (!caller || caller.file.endsWith('.vue') || this.kernel.callers.isInTestFile(caller)) return false
    const place = `${caller.file}:${caller.position}`
    if (!this.firstScopes.has(place)) this.firstScopes.set(place, effects)
    return this.firstScopes.get(place) === effects
  }
}
