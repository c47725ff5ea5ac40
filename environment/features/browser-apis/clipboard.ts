import { trackEntries } from '../../kernel/tracker'
import { bytesOf } from '../../libraries/jsdom-objects'
import type { Page } from './page'
import { refusal } from './refusal'

type Content = Record<string, string | Blob | PromiseLike<string | Blob>>

/** A browser would have focused a field on `select()`. jsdom does not, and copy helpers append theirs last. */
function selectedText(document: Document): string {
  const textOf = (field?: HTMLInputElement): string | undefined =>
    field?.value.slice(field.selectionStart!, field.selectionEnd!)
  const fields = [...document.querySelectorAll<HTMLInputElement>('input, textarea')].filter(
    (field) => field.selectionStart !== field.selectionEnd,
  )
  const focused = fields.find((field) => field === document.activeElement)
  return textOf(focused) ?? (String(document.getSelection() ?? '') || (textOf(fields.at(-1)) ?? ''))
}

export function supplyClipboard(page: Page): void {
  const { Blob, navigator, document } = globalThis
  if ('clipboard' in navigator) return
  const held = new Map<string, string | Blob>()
  const hold = (entries: [string, string | Blob][]): void => {
    held.clear()
    for (const [type, data] of entries) held.set(type, data)
  }
  page.sharedState.push(() =>
    trackEntries(
      () => new Map(held),
      (type, data) => (data === undefined ? held.delete(type) : held.set(type, data)),
    ),
  )

  const content = Symbol('content')
  class ClipboardItem {
    readonly [content]: Content
    readonly types: string[]

    constructor(data: Content) {
      this[content] = { ...data }
      this.types = Object.keys(this[content])
      if (this.types.length === 0)
        throw new TypeError(refusal('clipboard', 'A ClipboardItem needs at least one type.'))
    }

    static supports(type: string): boolean {
      return /^(text\/(plain|html)|image\/(png|svg\+xml)|web .+\/.+)$/.test(type)
    }

    async getType(type: string): Promise<Blob> {
      const data = await this[content][type]
      if (data === undefined)
        throw new DOMException(refusal('clipboard', `The type '${type}' was not found.`), 'NotFoundError')
      return typeof data === 'string' ? new Blob([data], { type }) : data
    }
  }

  class Clipboard extends EventTarget {
    async readText(): Promise<string> {
      const data = held.get('text/plain') ?? ''
      return typeof data === 'string' ? data : page.node.global.Buffer.from(bytesOf(data) ?? []).toString()
    }

    async writeText(text: string): Promise<void> {
      hold([['text/plain', String(text)]])
    }

    async read(): Promise<ClipboardItem[]> {
      return held.size > 0 ? [new ClipboardItem(Object.fromEntries(held))] : []
    }

    async write(items: ClipboardItem[]): Promise<void> {
      if (!items?.every?.((item) => item?.types))
        throw new TypeError(refusal('clipboard', 'clipboard.write takes a list of ClipboardItems.'))
      const entries = items.flatMap((item) =>
        item.types.map(async (type): Promise<[string, Blob]> => [type, await item.getType(type)]),
      )
      hold(await Promise.all(entries))
    }
  }

  const clipboard = new Clipboard()
  page.supply(globalThis, { Clipboard, ClipboardItem })
  // On the navigator itself, so that `delete` takes it away. It gives way to a stub on the prototype.
  page.supply(navigator, {
    get clipboard() {
      return Reflect.get(Object.getPrototypeOf(navigator), 'clipboard', navigator) ?? clipboard
    },
    set clipboard(value) {
      Object.defineProperty(this, 'clipboard', {
        value,
        configurable: true,
        enumerable: true,
        writable: true,
      })
    },
  })

  // Libraries that find a clipboard but no permission for it, such as VueUse, fall back on this without asking.
  function execCommand(command: string): boolean {
    if (String(command).toLowerCase() !== 'copy') return false
    const clipboardData = globalThis.DataTransfer && new DataTransfer()
    const init = { bubbles: true, cancelable: true, composed: true }
    const entries: [string, string][] = page.fire(document.activeElement ?? document, 'copy', init, {
      clipboardData,
    })
      ? [['text/plain', selectedText(document)]]
      : (clipboardData?.types.map((type) => [type, clipboardData.getData(type)]) ?? [])
    if (!entries.some(([, data]) => data)) return true
    hold(entries)
    // user-event puts a clipboard of its own in the place of ours.
    const current = navigator.clipboard
    if (current?.constructor?.name === 'Clipboard' && !(current instanceof Clipboard))
      void current.write([new globalThis.ClipboardItem(Object.fromEntries(entries))])
    return true
  }
  page.supply(page.documents, { execCommand })
}
