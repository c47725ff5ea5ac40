import { bytesOf } from '../../libraries/jsdom-objects'
import { adoptDomException, localize, localizeOutcome } from './localize'
import { decodeForm, encodeForm } from './multipart'
import type { Page } from './page'
import { refusing } from './refusal'

type RequestArguments = [input: RequestInfo | URL, init?: RequestInit]

/** Node's fetch knows only Node's blobs, forms and signals, and would send jsdom's as "[object Object]". */
function createConverters({ node, document }: Page) {
  const { Blob, FormData, URLSearchParams } = globalThis
  const { Blob: NodeBlob } = node.require('node:buffer')
  const url = node.require('node:url')

  function toBlob(blob: any): any {
    const bytes = typeof blob === 'object' && blob && bytesOf(blob)
    return bytes ? new NodeBlob([bytes], { type: blob.type }) : blob
  }

  function toBody(body: unknown): any {
    if (body instanceof URLSearchParams) return new url.URLSearchParams(String(body))
    if (!(body instanceof FormData)) return body instanceof Blob ? toBlob(body) : body
    const { parts, type } = encodeForm(body)
    return new NodeBlob(parts.map(toBlob), { type })
  }

  function toSignal(signal: AbortSignal): AbortSignal {
    if ((signal as object) instanceof node.global.AbortSignal) return signal
    const controller = new node.global.AbortController()
    if (signal.aborted) controller.abort(signal.reason)
    else signal.addEventListener('abort', () => controller.abort(signal.reason))
    return controller.signal
  }

  function toRequest(...[input, init]: RequestArguments): RequestArguments {
    const isRequest = typeof input === 'object' && 'url' in input
    const isResolvable = !isRequest && url.URL.canParse(String(input), document.baseURI)
    const address = isResolvable ? new url.URL(String(input), document.baseURI).href : input
    // Some callers pass a request as the options, which has its members on its prototype.
    if (!init || 'url' in init) return [address, init]
    return [
      address,
      { ...init, body: toBody(init.body), ...(init.signal && { signal: toSignal(init.signal) }) },
    ]
  }

  return { toBlob, toBody, toRequest, NodeURL: url.URL as typeof URL }
}

/** A subclass whose results belong to the test's realm and DOM, and which counts Node's own instances as its own. */
function adapt(page: Page, Base: any, convert: (...args: any[]) => unknown[]): any {
  const read = (body: Body): Promise<ArrayBuffer> =>
    localizeOutcome(page, () => Base.prototype.arrayBuffer.call(body))
  class Adapted extends Base {
    constructor(...args: unknown[]) {
      try {
        super(...convert(...args))
      } catch (error) {
        throw localize(page, error)
      }
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      // msw puts a proxy in the place of the class.
      return this.prototype === Adapted.prototype
        ? value instanceof Base
        : Function.prototype[Symbol.hasInstance].call(this, value)
    }

    text(): Promise<string> {
      return localizeOutcome(page, () => super.text())
    }

    async json(): Promise<unknown> {
      return JSON.parse(await localizeOutcome<string>(page, () => super.text()))
    }

    arrayBuffer(this: Body): Promise<ArrayBuffer> {
      return read(this)
    }

    async bytes(this: Body): Promise<Uint8Array> {
      return new Uint8Array(await read(this))
    }

    async blob(this: Response): Promise<Blob> {
      return new Blob([await read(this)], { type: this.headers.get('content-type')?.replaceAll('; ', ';') })
    }

    async formData(this: Response): Promise<FormData> {
      return decodeForm(
        page.node.global.Buffer.from(await read(this)),
        this.headers.get('content-type') ?? '',
      )
    }

    clone(): unknown {
      return Object.setPrototypeOf(super.clone(), Adapted.prototype)
    }
  }
  return Object.defineProperty(Adapted, 'name', { value: Base.name })
}

/** Node's fetch, taught the page's address and jsdom's classes. A `fetch` that the user has set is left alone. */
export function supplyFetch(page: Page): void {
  const { global } = page.node
  const nodeFetch = global.fetch
  const isNodes =
    !('fetch' in globalThis) || (globalThis.fetch === nodeFetch && !('_isMockFunction' in nodeFetch))
  if (!isNodes || !page.isJsdom) return
  adoptDomException(page)
  const { toBlob, toBody, toRequest, NodeURL } = createConverters(page)
  let LocalResponse: any
  const adopt = (response: Response): Response => {
    void globalThis.Response
    return LocalResponse ? Object.setPrototypeOf(response, LocalResponse.prototype) : response
  }

  page.mend(globalThis, {
    async fetch(...args: RequestArguments): Promise<Response> {
      try {
        return adopt(await nodeFetch(...toRequest(...args)))
      } catch (error) {
        throw localize(page, error)
      }
    },
  })
  page.defineLazily('Request', (previous) => adapt(page, previous ?? global.Request, toRequest))
  page.defineLazily('Response', (previous) => {
    const Base: typeof Response = previous ?? global.Response
    LocalResponse = adapt(page, Base, (body, init) => [toBody(body), init])
    LocalResponse.json = (data: unknown, init?: ResponseInit) => adopt(Base.json(data, init))
    return LocalResponse
  })
  // jsdom has a `Headers` of its own, which Node's classes take but never give.
  if (globalThis !== global) page.defineLazily('Headers', () => global.Headers)

  const { createObjectURL, revokeObjectURL } = NodeURL
  const objectUrls = {
    revokeObjectURL,
    createObjectURL: (blob: Blob) => refusing('fetch', () => createObjectURL(toBlob(blob))),
  }
  if (URL === NodeURL || URL.prototype instanceof NodeURL) page.mend(URL, objectUrls)
  else page.supply(URL, objectUrls)
}
