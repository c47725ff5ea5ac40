// jsdom's private parts that the browser APIs need. A page cannot fill a file list, start a media element, or make
// another object count as its window.
import type { NodeAccess } from '../kernel/host'

type Implementation = Record<string, any>

/** The module through which a jsdom that keeps its objects in private fields reaches them itself. */
let bindings: { implForWrapper(wrapper: object): Implementation | null; wrapperSymbol: symbol } | undefined
let folder: string | undefined

const keyOf = (wrapper: object): symbol | undefined =>
  Object.getOwnPropertySymbols(wrapper).find((key) => key.description === 'impl')

export function implementationOf(wrapper: object): Implementation | undefined {
  const key = keyOf(wrapper)
  return key ? Reflect.get(wrapper, key) : (bindings?.implForWrapper(wrapper) ?? undefined)
}

export function wrapperOf(inner?: Implementation): any {
  const key = Object.getOwnPropertySymbols(inner ?? {}).find(({ description }) => description === 'wrapper')
  return inner && Reflect.get(inner, key ?? bindings!.wrapperSymbol)
}

/** The `lib` folder of the jsdom that made this document. jsdom refuses a call on `null`, and its error shows where. */
function folderOfJsdom(document: Document): string | undefined {
  try {
    document.hasFocus.call(null)
  } catch (error) {
    return /^\s*at (?:.*? \()?(.+)[\\/]generated[\\/]idl[\\/]/m.exec(String((error as Error).stack))?.[1]
  }
  return undefined
}

/** One of jsdom's files, as jsdom itself has it. Under Jest, `require` would run a second copy of it. */
function loadFromJsdom(node: NodeAccess, file: string): any {
  const path = node.require('node:path').join(folder, file)
  try {
    return node.require('node:module')._cache?.[path]?.exports ?? node.require(path)
  } catch {
    // This version has no such file.
    return undefined
  }
}

/** Whether this is a jsdom whose private parts are within reach. Call it before the other functions. */
export function reachJsdom(document: Document, node: NodeAccess): boolean {
  if (!implementationOf(document) && (folder = folderOfJsdom(document)))
    bindings = ['webidl2js-internals', 'utils']
      .map((name) => loadFromJsdom(node, `generated/idl/${name}.js`))
      .find((one) => one?.implForWrapper?.(document))
  return implementationOf(document) !== undefined
}

/** From version 31, jsdom answers a style sheet's `@media` rules for a screen of one size. Changes that size. */
export function resizeScreen(node: NodeAccess, size: object): void {
  if (bindings)
    Object.assign(loadFromJsdom(node, 'jsdom/living/window/environment.js')?.getScreenSize?.() ?? {}, size)
}

/** Whether a method that jsdom has only to log "not implemented" is still jsdom's. Vitest binds those of the window. */
export function isPlaceholder(method: unknown): boolean {
  if (typeof method !== 'function' || '_isMockFunction' in method) return false
  return /\besValue\b|\$impl\b|notImplemented/.test(String(method)) || method.name.startsWith('bound ')
}

export function bytesOf(blob: object): Uint8Array | undefined {
  const implementation = implementationOf(blob)
  return implementation?._buffer ?? implementation?._bytes
}

export function fillFileList(list: FileList, files: File[]): void {
  const entries = implementationOf(list)!
  entries.length = 0
  entries.push(...files.map((file) => implementationOf(file) ?? file))
}

export function setPaused(media: HTMLMediaElement, paused: boolean): void {
  Object.assign(implementationOf(media) ?? {}, { paused })
}

/** Whether the `canvas` package is installed, with which jsdom draws for real. */
export function canDraw(canvas: HTMLCanvasElement): boolean {
  return Boolean(implementationOf(canvas)?._getCanvas?.())
}

/** jsdom's own window, and the members with which jsdom takes `other` for a window too. */
export function windowOf(
  document: Document,
  other: object,
): { window: object; disguise: object } | undefined {
  const key = keyOf(document)
  const window = implementationOf(document)?._defaultView
  if (!window) return undefined
  const disguise = key
    ? { [key]: window[key] }
    : { [bindings!.wrapperSymbol]: other, _globalObject: other, _globalProxy: other }
  return { window, disguise }
}
