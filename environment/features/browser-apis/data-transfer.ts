import { fillFileList } from '../../libraries/jsdom-objects'
import { eventClass } from './event-classes'
import type { Page } from './page'
import { refusal } from './refusal'

/**
 * Once `DataTransfer` exists, Testing Library's `fireEvent` hands listeners a copy of the test's object, which loses
 * its methods and whatever a listener writes. It offers no way to turn that off, but skips the copy if its own options
 * no longer have the object when it looks again.
 */
const keepFromCopying = (key: string) => (init: Record<string, unknown>) => {
  if (key in init && /createEvent .*@testing-library/.test(new Error().stack ?? '')) delete init[key]
}

function typeOf(format: string): string {
  const type = String(format).toLowerCase()
  return type === 'text' ? 'text/plain' : type === 'url' ? 'text/uri-list' : type
}

export function supplyDataTransfer(page: Page): void {
  const createElement = page.document.createElement.bind(page.document)
  const content = Symbol('content')

  class DataTransferItem {
    readonly kind: 'string' | 'file'
    readonly [content]: string | File

    constructor(
      data: string | File,
      readonly type: string,
    ) {
      this.kind = typeof data === 'string' ? 'string' : 'file'
      this[content] = data
    }

    getAsFile(): File | null {
      return typeof this[content] === 'string' ? null : this[content]
    }

    getAsString(callback: (data: unknown) => void): void {
      if (this.kind === 'string') void Promise.resolve(this[content]).then(callback)
    }

    webkitGetAsEntry(): null {
      return null
    }
  }

  class DataTransferItemList {
    length = 0
    readonly [content]: FileList;
    [index: number]: DataTransferItem

    constructor(files: FileList) {
      this[content] = files
    }

    add(data: string | File, type?: string): DataTransferItem {
      if (type === undefined && (typeof data !== 'object' || typeof data?.name !== 'string'))
        throw new TypeError(
          refusal('dataTransfer', 'DataTransferItemList.add takes a File, or a string and its type.'),
        )
      const item =
        type === undefined
          ? new DataTransferItem(data, (data as File).type)
          : new DataTransferItem(String(data), type.toLowerCase())
      if (item.kind === 'string' && indexOf(this, item.type) >= 0)
        throw new DOMException(
          refusal('dataTransfer', `An item already exists for type '${item.type}'.`),
          'NotSupportedError',
        )
      splice(this, this.length, 0, item)
      return item
    }

    remove(index: number): void {
      splice(this, index, 1)
    }

    clear(): void {
      splice(this, 0, this.length)
    }

    [Symbol.iterator](): Iterator<DataTransferItem> {
      return Array.prototype.values.call(this)
    }
  }

  const indexOf = (items: DataTransferItemList, type: string): number =>
    [...items].findIndex((item) => item.kind === 'string' && item.type === type)

  function splice(
    items: DataTransferItemList,
    start: number,
    count: number,
    ...added: DataTransferItem[]
  ): void {
    Array.prototype.splice.call(items, start, count, ...added)
    fillFileList(
      items[content],
      [...items].flatMap((item) => item.getAsFile() ?? []),
    )
  }

  class DataTransfer {
    dropEffect = 'none'
    effectAllowed = 'none'
    // An input takes no other list than one of jsdom's own, and only an input makes those.
    readonly files = Object.assign(createElement('input'), { type: 'file' }).files!
    readonly items = new DataTransferItemList(this.files)

    get types(): string[] {
      const strings = [...this.items].filter((item) => item.kind === 'string').map((item) => item.type)
      return strings.length < this.items.length ? [...strings, 'Files'] : strings
    }

    getData(format: string): string {
      const data = String(this.items[indexOf(this.items, typeOf(format))]?.[content] ?? '')
      return /^url$/i.test(format) ? (/^[^#\r\n].*/m.exec(data)?.[0] ?? '') : data
    }

    setData(format: string, data: string): void {
      this.clearData(format)
      this.items.add(data, typeOf(format))
    }

    clearData(format?: string): void {
      for (const type of format === undefined ? this.types : [typeOf(format)])
        if (indexOf(this.items, type) >= 0) this.items.remove(indexOf(this.items, type))
    }

    setDragImage(): void {}
  }

  if (page.isJsdom) page.supply(globalThis, { DataTransfer, DataTransferItem, DataTransferItemList })
  page.supply(globalThis, {
    DragEvent: eventClass('DragEvent', MouseEvent, { dataTransfer: null }, keepFromCopying('dataTransfer')),
    ClipboardEvent: eventClass(
      'ClipboardEvent',
      Event,
      { clipboardData: null },
      keepFromCopying('clipboardData'),
    ),
  })
}
