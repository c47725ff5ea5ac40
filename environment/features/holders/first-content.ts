// A library may give its one dialog a render function as it mounts it. Until the dialog is closed, a further call only switches it
// on, whatever that call brings. Kept as a holder, it would show the first test's content in every later one.
import { surround } from '../../kernel/intercept'
import type { Modules } from '../../libraries/libraries'
import { rawOf, type Instance } from '../../libraries/vue'

/** The functions that a root has in its `data` from the start. */
export class FirstContent {
  private readonly functions: { isInPlace(): boolean; hasRendered: boolean }[] = []

  /** Call before the root's `setup`. */
  follow(vue: Modules['vue'], root: Instance): void {
    vue.onBeforeMount(() => {
      const data: Record<string, any> = rawOf(root.data ?? {})
      for (const key of Object.keys(data)) {
        if (typeof data[key] !== 'function' || /^on[A-Z]/.test(key)) continue
        const followed = (data[key] = surround(data[key], (call, args) => {
          const result = call(...args)
          entry.hasRendered ||= [result].flat().some(vue.isVNode)
          return result
        }))
        const entry = { isInPlace: () => data[key] === followed, hasRendered: false }
        this.functions.push(entry)
      }
    }, root)
  }

  /** A library that takes the content of each call has put other functions in their place. */
  get mayBeThere(): boolean {
    return this.functions.some((one) => one.isInPlace())
  }

  get isThere(): boolean {
    return this.functions.some((one) => one.hasRendered && one.isInPlace())
  }
}
