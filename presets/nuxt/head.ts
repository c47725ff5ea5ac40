import { afterEachCall } from '../../environment/kernel/intercept'
import { realSetTimeout } from '../../environment/kernel/real-timers'
import { onceSet, type Started } from './nuxt-app'

interface Entry {
  dispose(): void
  patch(input: unknown): void
}

/** Ends each entry of `useHead` with its test. The result is to be awaited before each test, and has the document show the rest. */
export function putHeadBack({ runtime: { kernel }, nuxt, vue }: Started): () => Promise<void> | undefined {
  let head: { push(input: object): Entry } | undefined
  let isStale = false

  function notePush(entry: Entry): void {
    const { owner } = kernel
    isStale = true
    if (owner === kernel.file) return
    // A component removes its own entries.
    const isOfComponent = Boolean(vue.getCurrentInstance())
    owner.defer(() => {
      isStale = true
      if (isOfComponent) return
      entry.dispose()
      // The watcher of a reactive entry lives on, and would add it again.
      entry.patch = () => {}
    })
  }

  function follow(made: NonNullable<typeof head>): void {
    // Nuxt 4.7 makes the head on first use. The cleanup of the DOM then takes `app.head` off the page with that test.
    ;[head, isStale] = [made, true]
    kernel.file.defer(afterEachCall(made, 'push', notePush))
  }
  kernel.file.defer(onceSet(nuxt.vueApp.config.globalProperties, '$unhead', follow))

  kernel.putBackAfterEach(() => {
    const wasPaused = nuxt['~head']?.paused
    // A test may end while a page loads or a transition runs, and the head would wait for that for ever.
    return () => {
      if (wasPaused === false) nuxt['~head']!.paused = false
      nuxt['~transitionFinish']?.()
      delete nuxt['~transitionFinish']
      delete nuxt['~transitionPromise']
    }
  })

  return () => {
    if (!isStale) return undefined
    // The head renders in a timeout after each change.
    kernel.within(kernel.file, () => head!.push({}).dispose())
    isStale = false
    return new Promise((resolve) => realSetTimeout(resolve, 1))
  }
}
