import { adoptDomException, localizeOutcome, tagOf } from './localize'
import type { Page } from './page'

function borrow(page: Page, name: string, adapt = (original: any): unknown => original): void {
  if (!(name in globalThis)) page.defineLazily(name, () => adapt(Reflect.get(page.node.global, name)))
}

export function supplyStreams(page: Page): void {
  for (const kind of ['Readable', 'Writable', 'Transform', 'TextEncoder', 'TextDecoder'])
    borrow(page, `${kind}Stream`)
  borrow(page, 'TextDecoder')
  borrow(
    page,
    'TextEncoder',
    (Base: typeof globalThis.TextEncoder) =>
      class TextEncoder extends Base {
        override encode(text?: string): Uint8Array<ArrayBuffer> {
          return new Uint8Array(super.encode(text))
        }
      },
  )
}

/** Node refuses an `ArrayBuffer` of another realm, but takes a view of one, also within an algorithm. */
function withViews(value: any): unknown {
  if (tagOf(value) === 'ArrayBuffer') return new Uint8Array(value)
  if (tagOf(value) !== 'Object') return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withViews(part)]))
}

const subtleMethods =
  'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey'

export function supplyCrypto(page: Page): void {
  if (globalThis.crypto?.subtle) return
  adoptDomException(page)
  const methods = subtleMethods.split(' ').map((name) => {
    const method = (...args: unknown[]): Promise<unknown> =>
      localizeOutcome(page, () => (page.node.global.crypto.subtle as any)[name](...args.map(withViews)))
    return [name, method]
  })
  page.supply(globalThis.crypto, { subtle: Object.fromEntries(methods) })
  borrow(page, 'CryptoKey')
}
