import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type { Frame } from '../../../environment/kernel/stack'

// Taken before a test can stub it. A failure's message is built at once, so the request cannot be awaited.
const Request = globalThis.XMLHttpRequest
const { open, send } = Request.prototype
const maps = new Map<string, TraceMap | undefined>()

export function readServed(url: string): string {
  const request = new Request()
  Reflect.apply(open, request, ['GET', url, false])
  send.call(request)
  return request.responseText
}

function mapOf(url: string): TraceMap | undefined {
  const encoded = [...readServed(url).matchAll(/\/\/# sourceMappingURL=data:.*?base64,(.*)/g)].at(-1)?.[1]
  return encoded ? new TraceMap(atob(encoded)) : undefined
}

/** A browser's stack traces show the modules as Vite serves them. Each ends with its source map. */
export function locateInSource(position: string): string {
  const [, url = '', line, column] = /^(.*):(\d+):(\d+)$/.exec(position) ?? []
  if (!url.startsWith(`${location.origin}/`)) return position
  if (!maps.has(url)) maps.set(url, mapOf(url))
  const map = maps.get(url)
  const original = map && originalPositionFor(map, { line: Number(line), column: Number(column) - 1 })
  return original?.line ? `${decodeURI(url)}:${original.line}:${original.column + 1}` : position
}

const bundles = new Map<string, { line: number; file: string }[]>()

/** Vite bundles packages for a browser, often several in one file. A comment before each module names where it came from. */
export function unbundle({ file, line }: Frame): string {
  if (!file.includes('/node_modules/.vite/') || !file.startsWith(`${location.origin}/`)) return file
  if (!bundles.has(file)) {
    const modules = readServed(file)
      .split('\n')
      .flatMap((text, index) => {
        const path = /^\/\/(?:#region)? (\S*node_modules\/\S+)$/.exec(text)?.[1]
        return path ? { line: index + 1, file: `/${path}` } : []
      })
    bundles.set(file, modules)
  }
  return bundles.get(file)!.findLast((module) => module.line <= line)?.file ?? file
}
