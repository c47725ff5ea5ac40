import type { NodeAccess } from '../../kernel/host'
import { replace } from '../../kernel/intercept'
import { drainPromises, realClearTimeout, realSetTimeout } from '../../kernel/real-timers'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'
import type { StartTracking } from '../../kernel/tracker'
import { isPlaceholder, reachJsdom } from '../../libraries/jsdom-objects'

const pageKey = Symbol.for('vitest-environment-vue.page')

/** What has been supplied to one window. Without isolation it serves several test files, each with its own kernel. */
export class Page {
  // Tests stub globals; these are the real ones.
  readonly document = document
  private readonly Event = Event
  readonly isJsdom: boolean
  /** Where a document's members go. happy-dom shares its classes between windows. */
  readonly documents: object
  readonly installed = new Map<string, unknown>()
  readonly sharedState: StartTracking[] = []
  private readonly offers: (() => void)[] = []
  private readonly undos: Undo[] = []

  private constructor(
    readonly node: NodeAccess,
    /** Absent until the environment starts. What is made before then lasts as long as the window. */
    private kernel?: Services,
  ) {
    this.isJsdom = reachJsdom(document, node)
    this.documents = this.isJsdom ? Document.prototype : document
  }

  static open(node: NodeAccess, kernel?: Services): Page {
    const known: Page | undefined = Reflect.get(globalThis, pageKey)
    if (known?.document === document) {
      // The file before may have deleted something. What a setup file of this one has deleted stays away.
      if (known.kernel) for (const offer of known.offers) offer()
      known.kernel = kernel
      return known
    }
    // Vitest can put a new window on the same global object, where the old window's APIs would pass for native ones.
    if (known) combine(...known.undos)()
    const page = new Page(node, kernel)
    replace(globalThis, pageKey, page)
    return page
  }

  /** Adds each member that `owner` lacks. */
  supply(owner: object | undefined, members: object): void {
    if (!owner) return
    const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(members)
    const offer = (): void => {
      for (const name of Reflect.ownKeys(descriptors)) {
        // Vitest lists names on the global object that its DOM does not have.
        const isMissing = owner === globalThis ? Reflect.get(owner, name) === undefined : !(name in owner)
        if (isMissing) this.define(owner, name, descriptors[name]!)
      }
    }
    this.offers.push(offer)
    offer()
  }

  /** Sets members that Node or jsdom has, but not as a page needs them. */
  mend(owner: object, members: object): void {
    for (const name of Reflect.ownKeys(members))
      this.define(owner, name, Object.getOwnPropertyDescriptor(members, name)!)
  }

  /** Sets the methods that jsdom has only to say that they are not implemented. */
  implement(owner: object, methods: object): void {
    for (const [name, value] of Object.entries(methods))
      if (this.isJsdom && isPlaceholder(Reflect.get(owner, name))) this.mend(owner, { [name]: value })
  }

  /** Sets a global that is slow to load, and is made on first use. It then becomes a plain value. */
  defineLazily(name: string, make: (previous: any) => unknown): void {
    const before = Object.getOwnPropertyDescriptor(globalThis, name)
    let made: unknown
    const get = (): unknown => {
      // A spy on the getter may be what called it.
      const isInPlace = Object.getOwnPropertyDescriptor(globalThis, name)?.get === get
      made ??= make(before?.get ? before.get.call(globalThis) : before?.value)
      if (isInPlace) this.mend(globalThis, { [name]: made })
      return made
    }
    const set = (value: unknown): void =>
      void Object.defineProperty(globalThis, name, { value, configurable: true, writable: true })
    this.define(globalThis, name, { get, set })
  }

  /** Runs `undo` when the scope that is now running ends. */
  defer(undo: Undo): void {
    this.kernel?.scope.defer(undo)
  }

  /** The same, except for what a file makes as it loads: without isolation, a module outlives the file. */
  deferUnlessLoading(undo: Undo): void {
    if (this.kernel?.scope.kind !== 'file') this.defer(undo)
  }

  /** Has `settle` wait until the result is called. */
  beginWork(kind: string): Undo {
    const list = this.kernel?.work
    const work = list?.add({ kind })
    return () => void list?.finish(work)
  }

  /** Runs a task of the browser's own, which no fake clock holds up, before any timer or immediate that is set later. */
  queueTask(task: () => void): Undo {
    let isDue = true
    const cancel = (): void => {
      isDue = false
      realClearTimeout(timer)
    }
    const run = (): void => {
      if (!isDue) return
      cancel()
      task()
    }
    const timer = realSetTimeout(run, 0)
    void drainPromises().then(run)
    return cancel
  }

  /** Fires an event of the DOM's own class, whatever a test has stubbed. */
  fire(target: EventTarget, type: string, init: EventInit = {}, members: object = {}): boolean {
    return target.dispatchEvent(Object.assign(new this.Event(type, init), members))
  }

  private define(owner: object, name: PropertyKey, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(owner, name)
    Object.defineProperty(owner, name, { ...descriptor, enumerable: before?.enumerable, configurable: true })
    this.undos.push(() => {
      const now = Object.getOwnPropertyDescriptor(owner, name)
      if (!now || now.value !== descriptor.value || now.get !== descriptor.get) return
      if (before) Object.defineProperty(owner, name, before)
      else Reflect.deleteProperty(owner, name)
    })
  }
}
