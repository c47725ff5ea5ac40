import buffer from 'node:buffer'
import url from 'node:url'
import { replace } from '../../kernel/intercept'
import { bytesOf, isJsdom } from '../../libraries/jsdom'
import { combine, type Undo } from '../../kernel/undo'
import { localize, nodeGlobal } from './node-globals'
import { defineLazily, supply } from './supply'

// Node's fetch knows only Node's blobs, forms and signals, and would send jsdom's as "[object Object]".
function toNodeBlob(blob: Blob): any {
  const bytes = bytesOf(blob)
  return bytes ? new buffer.Blob([bytes as never], { type: blob.type }) : blob
}

function encodeForm(form: FormData): unknown {
  const boundary = `form-${Math.random().toString(36).slice(2)}`
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`
  const parts = [...form].flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`
    if (typeof value === 'string') return [`${head}\r\n\r\n${value}\r\n`]
    return [
      `${head}; filename=${quote(value.name)}\r\nContent-Type: ${value.type || 'application/octet-stream'}\r\n\r\n`,
      toNodeBlob(value),
      '\r\n',
    ]
  })
  return new buffer.Blob([...parts, `--${boundary}--\r\n`], {
    type: `multipart/form-data; boundary=${boundary}`,
  })
}

function toNodeBody(body: any): any {
  if (body instanceof FormData) return encodeForm(body)
  if (body instanceof URLSearchParams) return new url.URLSearchParams(String(body))
  return body instanceof Blob ? toNodeBlob(body) : body
}

function toNodeSignal(signal: AbortSignal): AbortSignal {
  if (signal instanceof nodeGlobal.AbortSignal) return signal
  const source: AbortSignal = signal
  const controller = new nodeGlobal.AbortController()
  if (source.aborted) controller.abort(source.reason)
  else source.addEventListener('abort', () => controller.abort(source.reason))
  return controller.signal
}

function toNodeRequest(input: RequestInfo | URL, init?: RequestInit): [RequestInfo, RequestInit | undefined] {
  const isRequest = typeof input === 'object' && 'url' in input
  const address = isRequest
    ? input
    : url.URL.canParse(String(input), document.baseURI)
      ? new url.URL(String(input), document.baseURI).href
      : String(input)
  // Some callers pass a request as the options, which has its members on its prototype.
  if (!init || 'url' in init) return [address, init]
  return [
    address,
    { ...init, body: toNodeBody(init.body), ...(init.signal && { signal: toNodeSignal(init.signal) }) },
  ]
}

/** A subclass whose results belong to the test's realm, and which counts Node's own instances as its own. */
function adapt(Base: any, convert: (...args: any[]) => unknown[]): any {
  class Adapted extends Base {
    constructor(...args: unknown[]) {
      super(...convert(...args))
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      return this === Adapted
        ? value instanceof Base
        : Function.prototype[Symbol.hasInstance].call(this, value)
    }

    async json(): Promise<unknown> {
      return JSON.parse(await super.text())
    }

    async arrayBuffer(): Promise<unknown> {
      return localize(await super.arrayBuffer())
    }

    clone(): unknown {
      return Object.setPrototypeOf(super.clone(), Adapted.prototype)
    }
  }
  return Object.defineProperty(Adapted, 'name', { value: Base.name })
}

/** Node's fetch, taught the page's address and jsdom's classes. A `fetch` that the user has set is left alone. */
export function supplyFetch(): Undo {
  const isNodes =
    !('fetch' in globalThis) || (globalThis.fetch === nodeGlobal.fetch && !('_isMockFunction' in fetch))
  if (!isNodes || !isJsdom()) return () => {}
  const nodeFetch = nodeGlobal.fetch
  let LocalResponse: any
  const adoptResponse = (response: Response): Response => {
    void globalThis.Response
    return LocalResponse ? Object.setPrototypeOf(response, LocalResponse.prototype) : response
  }
  const base = (name: string, previous: () => unknown): unknown => previous() ?? Reflect.get(nodeGlobal, name)
  const { createObjectURL, revokeObjectURL } = url.URL

  return combine(
    replace(globalThis, 'fetch', async (input: RequestInfo | URL, init?: RequestInit) =>
      adoptResponse(await nodeFetch(...toNodeRequest(input, init))),
    ),
    defineLazily('Request', (previous) => adapt(base('Request', previous), toNodeRequest)),
    defineLazily('Response', (previous) => {
      const Base = base('Response', previous) as typeof Response
      LocalResponse = adapt(Base, (body, init) => [toNodeBody(body), init])
      LocalResponse.json = (data: unknown, init?: ResponseInit) => adoptResponse(Base.json(data, init))
      return LocalResponse
    }),
    // jsdom has a `Headers` of its own, which Node's classes take but never give.
    globalThis === nodeGlobal ? () => {} : defineLazily('Headers', () => nodeGlobal.Headers),
    replace(URL, 'createObjectURL', (blob: Blob) => createObjectURL(toNodeBlob(blob))),
    supply(URL, { revokeObjectURL }),
  )
}
