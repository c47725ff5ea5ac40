// jest-circus 30.5 makes an AsyncLocalStorage for each test file and never disables it. Before Node 24, every
// new promise visits each enabled storage, so a worker's time would grow with the square of its files.
import { AsyncLocalStorage } from 'node:async_hooks'

/** Looks out for the storage that a file's first hook runs in. The returned function disables it. */
export function watchCircusStorage(window: { Object: ObjectConstructor }): () => void {
  const { prototype } = AsyncLocalStorage
  const { run } = prototype
  let disable: (() => void) | undefined

  function stopWatching(): void {
    if (prototype.run === watching) prototype.run = run
  }

  function watching(this: AsyncLocalStorage<unknown>, ...args: Parameters<typeof run>) {
    // One look only, so that this frame is in no test's stack trace.
    stopWatching()
    const [store] = args
    if (store instanceof window.Object && 'hook' in store) disable = () => this.disable()
    return run.apply(this, args)
  }

  prototype.run = watching as typeof run
  return () => {
    stopWatching()
    disable?.()
  }
}
