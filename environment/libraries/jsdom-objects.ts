// jsdom's private parts that the browser APIs need. A page cannot fill a file list, start a media element, or make
// another object count as its window. Under another DOM, or an unknown jsdom, each function finds nothing and does nothing.

const implementationKey = (wrapper: object): symbol | undefined =>
  Object.getOwnPropertySymbols(wrapper).find((key) => key.description === 'impl')

function implementationOf(wrapper: object): Record<string, any> | undefined {
  const key = implementationKey(wrapper)
  return key && Reflect.get(wrapper, key)
}

export function isJsdomObject(value: object): boolean {
  return implementationOf(value) !== undefined
}

/** Whether a method that jsdom has only to log "not implemented" is still jsdom's. Vitest binds those of the window. */
export function isPlaceholder(method: unknown): boolean {
  if (typeof method !== 'function' || '_isMockFunction' in method) return false
  return /\besValue\b|notImplemented/.test(String(method)) || method.name.startsWith('bound ')
}

export function fillFileList(list: FileList, files: File[]): void {
  const entries = implementationOf(list)
  if (!Array.isArray(entries)) return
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

/** jsdom's own window, and the member that makes jsdom take another object for it. */
export function windowOf(document: Document): { window: object; identity: object } | undefined {
  const key = implementationKey(document)
  const window = implementationOf(document)?._defaultView
  return key && window?.[key] && { window, identity: { [key]: window[key] } }
}
