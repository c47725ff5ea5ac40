import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { orElse } from '../../kernel/read-safely'
import { attempt, type Undo } from '../../kernel/undo'
import { lateErrorNote } from '../../libraries/late-error-note'
import type { Holders } from './tree'

const lostDialogNote = (library: string): string =>
  `vitest-environment-vue has unmounted a dialog of ${library} with an earlier test, because a component or a render function of yours was in it.\n` +
  'The library may believe that it is still open. Close it before that test ends.'

/**
 * An asynchronous function may go on after its test, and fail because we have unmounted its component. The runner reports
 * that as an unhandled rejection, perhaps during another test. This adds our note to the error before the runner sees it.
 */
export function explainLateRejections(kernel: Services, { refused }: Holders): Undo {
  const process = kernel.host.node?.global.process
  if (!process) return () => {}
  function addNote(error: any): void {
    // Node emits the event in the asynchronous context of the promise.
    const { owner } = kernel
    if ((!owner.hasUnmountedApps && refused.size === 0) || typeof error?.message !== 'string') return
    const thrower = orElse(() => kernel.site(error).thrower, '') ?? ''
    const note = refused.has(thrower)
      ? lostDialogNote(thrower)
      : owner.hasUnmountedApps && lateErrorNote('An asynchronous function', owner)
    if (note && !error.message.includes(note)) attempt(() => (error.message += `\n\n${note}`), [])
  }
  // A listener would not do: Vitest reports no unhandled rejection once the process has a listener besides its own.
  return intercept(process, 'emit', (call, args) => {
    if (args[0] === 'unhandledRejection') addNote(args[1])
    return call(...args)
  })
}
