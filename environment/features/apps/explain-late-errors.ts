import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { attempt, type Undo } from '../../kernel/undo'
import { lateErrorNote } from '../../libraries/late-error-note'

/**
 * An asynchronous function may go on after its test, and fail because we have unmounted its component. The runner reports
 * that as an unhandled rejection, perhaps during another test. This adds our note to the error before the runner sees it.
 */
export function explainLateRejections(kernel: Services): Undo {
  const process = kernel.host.node?.global.process
  if (!process) return () => {}
  function addNote(error: any): void {
    // Node emits the event in the asynchronous context of the promise.
    const { owner } = kernel
    if (!owner.hasUnmountedApps || typeof error?.message !== 'string') return
    const note = lateErrorNote('An asynchronous function', owner)
    if (!error.message.includes(note)) attempt(() => (error.message += `\n\n${note}`), [])
  }
  // A listener would not do: Vitest reports no unhandled rejection once the process has a listener besides its own.
  return intercept(process, 'emit', (call, args) => {
    if (args[0] === 'unhandledRejection') addNote(args[1])
    return call(...args)
  })
}
