import { surround } from '../../kernel/intercept'
import { addDefaultAction } from './default-action'
import { isRendered } from './geometry'
import type { Page } from './page'
import { refusal } from './refusal'

const focusable = 'a[href], button, input, select, textarea, summary, iframe, [contenteditable], [tabindex]'

function focusWithin(dialog: HTMLDialogElement): void {
  const candidates = [
    ...dialog.querySelectorAll<HTMLElement>('[autofocus]'),
    ...(dialog.hasAttribute('autofocus') ? [] : dialog.querySelectorAll<HTMLElement>(focusable)),
  ]
  for (const element of candidates) {
    if (element.closest('[inert]') || !isRendered(element, { visibilityProperty: true })) continue
    element.focus()
    if ((element.getRootNode() as Document).activeElement === element) return
  }
  // jsdom focuses a dialog only while it has this attribute.
  const isFocusable = dialog.hasAttribute('tabindex')
  if (!isFocusable) dialog.tabIndex = -1
  dialog.focus()
  if (!isFocusable) dialog.removeAttribute('tabindex')
}

/** What submitting does, if this is a form with `method="dialog"`. */
function closerOf(form: HTMLFormElement, submitter?: HTMLElement | null): (() => void) | undefined {
  const method = submitter?.getAttribute('formmethod') ?? form.getAttribute('method')
  if (method?.toLowerCase() !== 'dialog') return undefined
  return () => form.closest('dialog')?.close(submitter ? (submitter.getAttribute('value') ?? undefined) : '')
}

function closeByForms(page: Page): void {
  // Before jsdom 21.1, a `submit` event does not say which button was clicked.
  let click: Event | undefined
  addEventListener('click', (event) => (click = event), true)
  addDefaultAction('submit', (event: SubmitEvent) => {
    const form = event.target as HTMLFormElement
    const { submitter = (click?.target as Element | undefined)?.closest?.<HTMLElement>('button, input') } =
      event
    click = undefined
    // An event that a test dispatches submits nothing.
    const close = event.isTrusted ? closerOf(form, submitter) : undefined
    // jsdom would go on to log that it cannot submit.
    return close && (() => (event.preventDefault(), close()))
  })
  const { prototype } = HTMLFormElement
  page.mend(prototype, {
    submit: surround(prototype.submit, (call, _, form) => (closerOf(form) ?? call)()),
  })
}

export function supplyDialog(page: Page): void {
  const prototype = globalThis.HTMLDialogElement?.prototype
  const shown = new WeakMap<HTMLDialogElement, { isModal: boolean; opener: Element | null }>()
  const wrongState = (reason: string): Error =>
    new DOMException(refusal('dialog', `The dialog ${reason}.`), 'InvalidStateError')

  function show(dialog: HTMLDialogElement, isModal: boolean): void {
    if (dialog.open && isModal === (shown.get(dialog)?.isModal ?? false)) return
    if (dialog.open) throw wrongState(`is already open, and is ${isModal ? 'not ' : ''}modal`)
    if (isModal && !dialog.isConnected) throw wrongState('is not in a document')
    shown.set(dialog, { isModal, opener: dialog.ownerDocument.activeElement })
    dialog.open = true
    if (dialog.isConnected) focusWithin(dialog)
  }

  if (prototype && !('requestClose' in prototype) && page.isJsdom) closeByForms(page)
  page.supply(prototype, {
    returnValue: '',
    show(this: HTMLDialogElement): void {
      show(this, false)
    },
    showModal(this: HTMLDialogElement): void {
      show(this, true)
    },
    close(this: HTMLDialogElement, returnValue?: string): void {
      if (!this.open) return
      const { isModal, opener } = shown.get(this) ?? {}
      shown.delete(this)
      this.open = false
      if (returnValue !== undefined) this.returnValue = String(returnValue)
      if (isModal || this.contains(this.ownerDocument.activeElement)) {
        ;(opener as HTMLElement | null)?.focus()
        const focused = this.ownerDocument.activeElement as HTMLElement | null
        if (this.contains(focused)) focused!.blur()
      }
      // A browser fires this later, never during the call.
      void Promise.resolve().then(() => page.fire(this, 'close'))
    },
    requestClose(this: HTMLDialogElement, returnValue?: string): void {
      if (this.open && page.fire(this, 'cancel', { cancelable: true })) this.close(returnValue)
    },
  })
}
