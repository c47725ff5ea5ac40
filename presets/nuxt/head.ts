import { afterEachCall } from '../../environment/kernel/intercept'
import { realSetTimeout } from '../../environment/kernel/real-timers'
import { onceSet, type Started } from './nuxt-app'

interface Head {
  /** Before Unhead 3, the head renders only by itself, in a timeout. */
  render?(): unknown
}

/** Ends each entry of `useHead` with its test, and has the document show that before the next test begins. */
export function putHeadBack({ runtime: { kernel }, nuxt, vue }: Started): void {
  let head: Head | undefined
  let pushes = 0

  function notePush(entry: { dispose(): void; patch(input: unknown): void }): void {
    pushes++
    // A component removes its own entries.
    if (vue.getCurrentInstance() || kernel.owner === kernel.file) return
    kernel.owner.defer(() => {
      entry.dispose()
      // The watcher of a reactive entry lives on, and would add it again.
      entry.patch = () => {}
    })
  }
  function follow(made: Head): void {
    head = made
    kernel.file.defer(afterEachCall(made, 'push', notePush))
  }
  kernel.file.defer(onceSet(nuxt.vueApp.config.globalProperties, '$unhead', follow))

  kernel.putBackAfterEach(() => {
    const [before, wasPaused] = [pushes, nuxt['~head']?.paused]
    return () => {
      // A test may end while a page loads or a transition runs, and the head would wait for that for ever.
      if (wasPaused === false) nuxt['~head']!.paused = false
      const transition = nuxt['~transitionPromise']
      nuxt['~transitionFinish']?.()
      delete nuxt['~transitionFinish']
      delete nuxt['~transitionPromise']
      if (pushes === before) return false
      pushes = before
      if (head!.render && !transition) return void head!.render()
      return new Promise<void>((resolve) => realSetTimeout(resolve, 1)).then(() => void head!.render?.())
    }
  })
}
