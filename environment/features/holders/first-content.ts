// A library may give its one loading screen a render function as it mounts it. Until the screen is closed, a further call only
// switches it on, whatever that call brings. No cleanup can tell the library otherwise, so the test that gets the old content fails.
import { surround, type AnyFunction } from '../../kernel/intercept'
import type { Modules } from '../../libraries/libraries'
import { isComputed, isRef, rawOf, type Instance } from '../../libraries/vue'
import { valueOf, write, type Read } from './reads'

export const showsOldContent = (library: string): Error =>
  new Error(
    `${library} has shown the content that an earlier test gave it, and not this test's.\n` +
      'That test left a dialog or a loading screen open, and the library believes that it still is. ' +
      "vitest-environment-vue cannot reach that state: close it with the library's own function before each test ends.",
  )

/** The functions that a holder's root keeps in its own state. */
export class FirstContent {
  private reads: Read[] = []
  /** Each tells whether a marked function has rendered something, and is still in its place. */
  private readonly checks: (() => boolean)[] = []

  constructor(
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
  ) {}

  /** Call before the root's `setup`. */
  follow(): void {
    this.vue.onBeforeUpdate(() => (this.reads = []), this.root)
    this.vue.onRenderTracked(({ target, key }) => target && this.reads.push({ target, key }), this.root)
  }

  get exists(): boolean {
    return this.places.length > 0
  }

  /** A library that takes a call's content puts another function in the place of the marked one. */
  mark(): void {
    for (const place of this.places) {
      let hasRendered = false
      const marked = surround(valueOf(place) as AnyFunction, (call, args) => {
        const result = call(...args)
        hasRendered ||= [result].flat().some(this.vue.isVNode)
        return result
      })
      write(this.vue, place, marked)
      this.checks.push(() => hasRendered && valueOf(place) === marked)
    }
  }

  get isStillThere(): boolean {
    return this.checks.some((check) => check())
  }

  private get places(): Read[] {
    const { data, props } = this.root
    // What a slot reads counts as a read of the component that calls it.
    const inData = Object.keys(rawOf(data)).map((key) => ({ target: rawOf(data), key }))
    const isOwn = ({ target }: Read): boolean =>
      target !== rawOf(props) && target !== rawOf(data) && !(isRef(target) && isComputed(target))
    return [...inData, ...this.reads.filter(isOwn)].filter(
      (read) => typeof valueOf(read) === 'function' && !/^on[A-Z]/.test(String(read.key)),
    )
  }
}
