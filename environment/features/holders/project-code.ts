// A library's dialog may hold a component of the project's, which must be unmounted with its test. Only a `.vue` file says
// where it is from. Any other component shows that while it runs.
import type { Caller, CallSite } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import { isProjectFile, isVue } from '../../kernel/packages'
import type { Modules } from '../../libraries/libraries'
import {
  fileOf,
  isSuspended,
  onFirstUseOfThis,
  onNeedOfUnmount,
  optionsOf,
  type Instance,
} from '../../libraries/vue'

const hasOptionsToEnd = (options: any): boolean =>
  Boolean(options) &&
  (['watch', 'beforeUnmount', 'unmounted'].some((name) => name in options) ||
    [options.extends, ...(options.mixins ?? [])].some(hasOptionsToEnd))

/** What it will render is not known yet. */
const isStillLoading = ({ type, subTree }: Instance): boolean =>
  !optionsOf(type) || Boolean(subTree && isSuspended(subTree))

const renderIn = (callers: Caller[]): Caller | undefined =>
  callers[callers.findIndex((one) => one.name === 'renderComponentRoot' && isVue(one.package)) - 1]

/** Finds the project's components in a tree that a package has mounted. */
export class ProjectCode {
  /** Where components have asked for something that ends only when they are unmounted. */
  private readonly needs = new Map<Instance, CallSite[]>()
  /** Where each component first read reactive state, and where its `this` was first used, while it was being mounted. */
  private readonly reads = new Map<Instance, CallSite>()
  private readonly uses = new Map<Instance, CallSite>()
  private isWatching = true

  constructor(
    private readonly kernel: Pick<Services, 'host' | 'site'>,
    private readonly vue: Modules['vue'],
    private readonly library: string,
  ) {}

  /** Call before a component's `setup`. */
  watch(instance: Instance): void {
    const { kernel, vue } = this
    if (!this.isWatching) return
    const needs: CallSite[] = []
    this.needs.set(instance, needs)
    onNeedOfUnmount(vue, instance, () => this.isWatching && needs.push(kernel.site()))
    const noteIn = (sites: Map<Instance, CallSite>) => (): unknown =>
      this.isWatching && !instance.isMounted && !sites.has(instance) && sites.set(instance, kernel.site())
    vue.onRenderTracked(noteIn(this.reads), instance)
    onFirstUseOfThis(vue, instance, noteIn(this.uses))
  }

  stopWatching(): void {
    this.isWatching = false
    for (const sites of [this.needs, this.reads, this.uses]) sites.clear()
  }

  get isCalling(): boolean {
    return this.hasCalled(this.kernel.site())
  }

  hasFileOf({ type }: Instance): boolean {
    return isProjectFile(fileOf(type) ?? '', this.kernel.host.testFile)
  }

  readonly hasWritten = (instance: Instance): boolean =>
    this.hasFileOf(instance) ||
    isStillLoading(instance) ||
    this.needs.get(instance)?.some((site) => this.hasCalled(site)) ||
    this.hasWrittenRenderOf(instance)

  private hasWrittenRenderOf(instance: Instance): boolean {
    const { template, render } = instance.type as { template?: string; render?: Function }
    // Packages come with their templates compiled. One that Vue compiles as it runs has no frame on a stack.
    if (template) return instance !== instance.root || hasOptionsToEnd(instance.type)
    // For `this`, Vue's getter is the innermost caller.
    const frames = [renderIn(this.reads.get(instance)?.callers ?? []), this.uses.get(instance)?.callers[1]]
    const own = frames.find((frame) => frame && !isVue(frame.package))
    if (own) return !own.package
    // A compiler's render function takes a cache too. Any other is of unknown origin, and unmounted if it would notice.
    return (render?.length ?? 0) < 2 && hasOptionsToEnd(instance.type)
  }

  private hasCalled({ callers }: CallSite): boolean {
    const caller = callers.find((one) => !one.package || one.package === this.library)
    return Boolean(caller && !caller.package)
  }
}
