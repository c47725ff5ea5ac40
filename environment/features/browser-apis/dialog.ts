import type { Undo } from '../../kernel/undo'
import { supply } from './supply'

export function supplyDialog(): Undo {
  function show(this: HTMLDialogElement): void {
    if (this.open) return
    this.open = true
    const focusable = 'button, [href], input, select, textarea, [tabindex]'
    ;(this.querySelector<HTMLElement>('[autofocus]') ?? this.querySelector<HTMLElement>(focusable))?.focus()
  }

  return supply(globalThis.HTMLDialogElement?.prototype, {
    returnValue: '',
    show,
    showModal(this: HTMLDialogElement): void {
      if (!this.isConnected) throw new DOMException('The dialog is not in a document.', 'InvalidStateError')
      show.call(this)
    },
    close(this: HTMLDialogElement, returnValue?: string): void {
      if (!this.open) return
      this.open = false
      if (returnValue !== undefined) this.returnValue = returnValue
      // A browser fires this later, never during the call.
      void Promise.resolve().then(() => this.dispatchEvent(new Event('close')))
    },
    requestClose(this: HTMLDialogElement, returnValue?: string): void {
      if (this.open && this.dispatchEvent(new Event('cancel', { cancelable: true }))) this.close(returnValue)
    },
  })
}
