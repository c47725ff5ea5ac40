// jsdom's private parts. A page cannot shorten its history, list cookies of other paths, or read a blob at once.
// Each function gives `undefined` under another DOM or an unknown jsdom, and its caller then does what a page can.
import type { Undo } from '../kernel/undo'

function implementationOf(wrapper: object): Record<string, any> | undefined {
  const symbol = Object.getOwnPropertySymbols(wrapper).find((key) => key.description === 'impl')
  return symbol && Reflect.get(wrapper, symbol)
}

export function isJsdom(): boolean {
  return implementationOf(document) !== undefined
}

export function snapshotSessionHistory(history: History, document: Document): Undo | undefined {
  const historyImpl = implementationOf(history)
  const documentImpl = implementationOf(document)
  const session = historyImpl?._window?._sessionHistory
  if (!historyImpl || !documentImpl?._URL || !Array.isArray(session?._entries)) return undefined
  const entries = session._entries.map((entry: object) => ({ ...entry }))
  const index = session._currentIndex
  const { _state } = historyImpl
  const { _URL, _origin } = documentImpl
  return () => {
    session.clearHistoryTraversalTasks()
    session._entries = entries.map((entry: object) => ({ ...entry }))
    session._currentIndex = index
    historyImpl._state = _state
    Object.assign(documentImpl, { _URL, _origin })
    documentImpl._clearBaseURLCache?.()
  }
}

/** Cookies by domain, path and name. */
export type CookieIndex = Record<string, Record<string, Record<string, object>>>

export function cookieIndexOf(document: Document): CookieIndex | undefined {
  return implementationOf(document)?._cookieJar?.store?.idx
}

export function bytesOf(blob: object): Uint8Array | undefined {
  const implementation = implementationOf(blob)
  return implementation?._buffer ?? implementation?._bytes
}
