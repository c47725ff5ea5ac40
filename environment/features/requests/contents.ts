// The headers and the body of a request, as they were when it was sent. Nothing here takes from what the request sends.
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import { takeFromBudget } from '../../libraries/call'
import { tagOf } from '../../libraries/copy-data'

/** Texts and blobs cannot change, so they are kept as they are, and parsed only if a matcher asks. */
export type Body =
  | { kind: 'none' }
  | { kind: 'text'; text: string }
  | { kind: 'blob'; blob: Blob }
  | { kind: 'bytes'; bytes: Uint8Array }
  | { kind: 'form'; fields: [string, unknown][] }
  | { kind: 'unknown'; why: string }

export interface Contents {
  /** By their names in lower case. */
  headers: Record<string, string>
  body: Body
}

/** In the budget for payloads, so many bytes count as one value. */
const BYTES_PER_VALUE = 10

const unknown = (why: string): Body => ({ kind: 'unknown', why })
const tooLarge = unknown(
  'it is too large to keep a copy of.\nCheck it where it arrives, as in a handler of msw.',
)

export const unseenBody = unknown(
  'it was not seen as it was sent.\nCheck it where it arrives, as in a handler of msw.',
)

export function addHeader({ headers }: Contents, name: unknown, value: unknown): void {
  const key = String(name).toLowerCase()
  headers[key] = (key in headers ? `${headers[key]}, ` : '') + String(value).trim()
}

export const emptyContents = (): Contents => ({ headers: Object.create(null), body: { kind: 'none' } })

/** The body, and the type that a browser gives it. Classes are told by their members, as each DOM and Node have their own. */
function describe(body: any, scope?: Scope): [Body, type?: string] {
  if (body == null) return [{ kind: 'none' }]
  if (typeof body === 'object') {
    if ('getAll' in body && 'sort' in body)
      return [{ kind: 'text', text: String(body) }, 'application/x-www-form-urlencoded;charset=UTF-8']
    if ('getAll' in body) return [{ kind: 'form', fields: [...body] }, 'multipart/form-data']
    if (ArrayBuffer.isView(body) || tagOf(body) === 'ArrayBuffer') {
      const bytes = new Uint8Array((body as any).buffer ?? body, (body as any).byteOffset, body.byteLength)
      const fits = !scope || takeFromBudget(scope, bytes.length / BYTES_PER_VALUE)
      return [fits ? { kind: 'bytes', bytes: scope ? bytes.slice() : bytes } : tooLarge]
    }
    if ('slice' in body && 'size' in body) return [{ kind: 'blob', blob: body }, body.type]
    if ('getReader' in body || Symbol.asyncIterator in body || 'nodeType' in body)
      return [unknown('it is a stream or a document.\nCheck it where it arrives, as in a handler of msw.')]
  }
  return [{ kind: 'text', text: String(body) }, 'text/plain;charset=UTF-8']
}

/** Call after the last header. With a `scope`, bytes are copied within its budget. */
export function setBody(contents: Contents, given: unknown, scope?: Scope): void {
  try {
    const [body, type] = describe(given, scope)
    contents.body = body
    if (type) contents.headers['content-type'] ??= type
  } catch {
    // The request is about to fail for the same reason.
    contents.body = unseenBody
  }
}

/** Of the arguments of `fetch`. The body of a `Request` among them is left to `copyBodyOf`. */
export function contentsOfFetch([input, init]: any[], scope?: Scope): Contents {
  const contents = emptyContents()
  const headers = init?.headers ?? input?.headers ?? {}
  // Reading an iterator would use it up.
  const pairs =
    typeof headers !== 'object' || typeof headers.next === 'function'
      ? []
      : Symbol.iterator in headers
        ? headers
        : Object.entries(headers)
  for (const pair of pairs) addHeader(contents, pair?.[0], pair?.[1])
  if (requestWithBody([input, init]))
    contents.body = unknown(
      'it is inside a `Request`, and a spy on `fetch` does not tell it.\nAnswer with msw, or read the spy.',
    )
  else setBody(contents, init?.body, scope)
  return contents
}

/** The `Request` whose body is sent, if it is one's. */
export function requestWithBody([input, init]: any[]): Request | undefined {
  const source = typeof init?.clone === 'function' || init?.body != null ? init : input
  return typeof source?.clone === 'function' && source.body !== null ? source : undefined
}

/** A `Request` gives its body only as a stream, so a clone is read beside it. The result stops that. */
export function copyBodyOf(request: Request, contents: Contents, scope: Scope): Undo {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  let isStopped = false
  const stop = (): void => void ((isStopped = true), reader?.cancel().catch(() => {}))

  async function read(): Promise<Body> {
    // Some versions of Node cancel the body of the original when a clone is collected.
    const { clone } = Object.assign(contents, { clone: request.clone() })
    reader = clone.body!.getReader()
    const chunks: Uint8Array[] = []
    let size = 0
    for (let next; !(next = await reader.read()).done; size += next.value.length) {
      if (!takeFromBudget(scope, next.value.length / BYTES_PER_VALUE, size / BYTES_PER_VALUE))
        return (stop(), tooLarge)
      chunks.push(next.value)
    }
    if (isStopped) return unseenBody
    const bytes = new Uint8Array(size)
    chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0)
    const type = contents.headers['content-type'] ?? ''
    if (!/^multipart\/form-data/i.test(type)) return { kind: 'bytes', bytes }
    const form = await new Response(bytes, { headers: { 'content-type': type } }).formData()
    return { kind: 'form', fields: [...form] }
  }

  contents.body = unknown('it is still being read.\nWait for it first: await settle()')
  read().then(
    (body) => (contents.body = body),
    () => (contents.body = unseenBody),
  )
  return stop
}
