import { surround } from '../../kernel/intercept'
import { addDefaultAction } from './default-action'
import { eventClass } from './event-classes'
import type { Page } from './page'
import { refusal } from './refusal'

export function supplyPopover(page: Page): void {
  if ('showPopover' in HTMLElement.prototype) return
  const ToggleEvent = eventClass('ToggleEvent', Event, { oldState: '', newState: '' })
  const shown = new Set<HTMLElement>()
  /** The state that each popover had before its `toggle` event was queued. */
  const unannounced = new Map<HTMLElement, string>()
  const isOpen = (element: any): boolean => shown.has(element) && element.isConnected
  const stateOf = (open: boolean): string => (open ? 'open' : 'closed')

  function toggle(element: HTMLElement, open: boolean): boolean {
    if (element.popover === null)
      throw new DOMException(refusal('popover', 'The element is not a popover.'), 'NotSupportedError')
    if (open === isOpen(element)) return open
    if (!element.isConnected)
      throw new DOMException(refusal('popover', 'The popover is not in a document.'), 'InvalidStateError')
    const states = { oldState: stateOf(!open), newState: stateOf(open) }
    if (!element.dispatchEvent(new ToggleEvent('beforetoggle', { ...states, cancelable: open }))) return false
    if (element.popover === 'auto') {
      for (const other of shown) {
        const mustClose = open ? !other.contains(element) : other !== element && element.contains(other)
        if (other.popover === 'auto' && mustClose) toggle(other, false)
      }
    }
    if (open) {
      shown.add(element)
      page.defer(() => shown.delete(element))
      element.querySelector<HTMLElement>('[autofocus]')?.focus()
    } else shown.delete(element)
    if (unannounced.has(element)) return open
    unannounced.set(element, states.oldState)
    const cancel = page.queueTask(() => {
      const oldState = unannounced.get(element)
      unannounced.delete(element)
      element.dispatchEvent(new ToggleEvent('toggle', { oldState, newState: stateOf(isOpen(element)) }))
    })
    page.defer(() => (cancel(), unannounced.delete(element)))
    return open
  }

  const members: ThisType<HTMLElement> & object = {
    get popover(): string | null {
      const value = this.getAttribute('popover')?.toLowerCase()
      return value === undefined
        ? null
        : /^(auto)?$/.test(value)
          ? 'auto'
          : value === 'hint'
            ? value
            : 'manual'
    },
    set popover(value: string | null) {
      if (value === null || value === undefined) this.removeAttribute('popover')
      else this.setAttribute('popover', value)
    },
    showPopover(): void {
      toggle(this, true)
    },
    hidePopover(): void {
      toggle(this, false)
    },
    togglePopover(options?: boolean | { force?: boolean }): boolean {
      return toggle(this, (typeof options === 'object' ? options.force : options) ?? !isOpen(this))
    },
  }
  page.supply(HTMLElement.prototype, members)
  page.supply(globalThis, { ToggleEvent })

  addDefaultAction('click', ({ target }: Event) => {
    const button = (target as Partial<Element>).closest?.('button[popovertarget], input[popovertarget]')
    const popover = button && page.document.getElementById(button.getAttribute('popovertarget')!)
    const action = button?.getAttribute('popovertargetaction')
    if (!popover?.popover) return undefined
    return () => toggle(popover, action === 'show' || (action !== 'hide' && !isOpen(popover)))
  })

  // The DOM's selectors and styles do not know which popovers are open.
  page.mend(Element.prototype, {
    matches: surround(Element.prototype.matches, (call, args, element) =>
      args[0] === ':popover-open' ? isOpen(element) : call(...args),
    ),
  })
  page.mend(globalThis, {
    getComputedStyle: surround(getComputedStyle, (call, args) => {
      const [element] = args
      const style: CSSStyleDeclaration = call(...args)
      if (!element.popover || element.open || element.style.display) return style
      const display = !isOpen(element) ? 'none' : style.display === 'none' ? 'block' : style.display
      const getPropertyValue = (name: string): string =>
        name === 'display' ? display : style.getPropertyValue(name)
      const overrides = { __proto__: null, display, getPropertyValue }
      return new Proxy(style, { get: (_, key) => Reflect.get(key in overrides ? overrides : style, key) })
    }),
  })
}
