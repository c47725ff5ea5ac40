import type { Host } from './host'
import { isTool, isVue, packageOf } from './packages'
import { baseName, frameOf, sitesOf, type Frame } from './stack'

const notTheUsers = /[\\/]node_modules[\\/]|[\\/]dist[\\/]index\.(?:browser\.)?[cm]js|^node:|^\w+ ?[^\\/]*$/
/** Spies and fake timers only pass a call on. Vitest has its own among its files. */
const wrappers = /^(?:jest-mock|tinyspy|@vitest\/spy|vitest|@sinonjs\/fake-timers|vitest-environment-vue)$/

export interface Caller extends Frame {
  /** Absent for the project's own code. */
  package?: string
  /** Our own code called it, as it calls a timer's callback. */
  isCalledByUs: boolean
}

/** Where a call was made. The stack is read only if a rule needs it, and mapped to the source only for a message. */
export class CallSite {
  private readonly error: Error
  private sites?: NodeJS.CallSite[]
  private known?: Caller[]

  constructor(
    private readonly host: Pick<Host, 'locate' | 'node' | 'unbundle' | 'isRunner' | 'tools'>,
    depth: number,
    private readonly thrown?: unknown,
  ) {
    const limit = Error.stackTraceLimit
    Error.stackTraceLimit = depth
    this.error = new Error()
    Error.stackTraceLimit = limit
  }

  /** The functions on the stack, innermost first, without our own and those of spies and fake timers. */
  get callers(): Caller[] {
    if (this.known) return this.known
    const all = (this.sites ??= sitesOf(this.error))
      .map(frameOf)
      .filter(({ file }) => file && file !== 'eval')
    const isOurs = (frame?: Frame): boolean => frame?.file === all[0]!.file
    return (this.known = all
      .map((frame, at) => ({
        ...frame,
        package: packageOf(this.fileOf(frame)),
        isCalledByUs: isOurs(all[at + 1]),
      }))
      .filter((caller) => !isOurs(caller) && !wrappers.test(caller.package ?? '')))
  }

  /**
   * The packages that the call came through, innermost first, as far as the project's code or Vue's call of a hook.
   * There are none if the project made the call itself, or had Vue make it, as with `watch`.
   */
  get packages(): string[] {
    return [...new Set(this.split()[0])]
  }

  /** Whether the project's code called those packages. Otherwise Vue did, or they ran by themselves. */
  get isCalledByProject(): boolean {
    const [, next] = this.split()
    return Boolean(next && !next.package)
  }

  /** Whether the call came straight from the DOM, the runner or a test library. */
  get isInTool(): boolean {
    return this.callers.length === 0 || isTool(this.host, this.callers[0]!.package)
  }

  /** Whether a test or a hook made the call, or is awaiting what did, with no package between them but a tool that the host names. */
  get isOnBehalfOfTest(): boolean {
    const frames = (this.sites ??= sitesOf(this.error)).map(frameOf)
    const last = this.callers.findLastIndex((caller) => !caller.package)
    const passesOn = ({ package: name }: Caller): boolean => !name || Boolean(this.host.tools?.includes(name))
    return frames.some(this.host.isRunner) && this.callers.slice(0, last + 1).every(passesOn)
  }

  /** The package whose code threw, or had Vue or the DOM throw. There is none for the project's code. */
  get thrower(): string | undefined {
    return framesIn((this.thrown as Error | undefined)?.stack)
      .map(packageOf)
      .find((name) => !isVue(name) && !isTool(this.host, name) && !wrappers.test(name ?? ''))
  }

  /** Such as `NavBar.vue:9`; empty if only libraries were on the stack. */
  toString(): string {
    const all = (this.sites ??= sitesOf(this.error))
    // A package's source maps may point outside `node_modules`, so its frames are left out before they are mapped.
    const sites = all.filter((site, at) => at === 0 || !packageOf(this.fileOf(frameOf(site))))
    // The runner has set this to apply its source maps.
    const format = Error.prepareStackTrace ?? this.host.node?.global.Error.prepareStackTrace
    const here = framesIn(format?.(this.error, sites) ?? sites.map((site) => `at ${site}`).join('\n'))
    const ownFile = here[0]?.replace(/\d+:\d+$/, '')
    const frame = [...framesIn((this.thrown as Error | undefined)?.stack), ...here].find(
      (candidate) => !candidate.startsWith(ownFile!) && !notTheUsers.test(candidate),
    )
    return frame ? baseName((this.host.locate?.(frame) ?? frame).replace(/(?:\?.*)?(:\d+):\d+$/, '$1')) : ''
  }

  private fileOf(frame: Frame): string {
    return this.host.unbundle?.(frame) ?? frame.file
  }

  private split(): [packages: string[], next?: Caller] {
    const first = this.callers.findIndex((caller) => !isVue(caller.package))
    const callers = first < 0 ? this.callers : this.callers.slice(first)
    const next = callers.find(
      ({ package: name }, at) =>
        !name ||
        isVue(name) ||
        (isTool(this.host, name) && !isTool(this.host, callers[0]!.package)) ||
        callers[at - 1]?.isCalledByUs,
    )
    const before = next ? callers.slice(0, callers.indexOf(next)) : callers
    return [before.map((caller) => caller.package!), next]
  }
}

function framesIn(stack: unknown): string[] {
  return String(stack ?? '')
    .split('\n')
    .flatMap((line) => /^\s*at (?:async )?(?:.*? \()?(.+:\d+:\d+)\)?$/.exec(line)?.[1] ?? [])
}
