// jsdom's private parts. A page cannot shorten its history, list cookies of other paths, or hear of a page load.
// Each function gives `undefined` under another DOM or an unknown jsdom, and its caller then does what a page can.
import { during, intercept } from '../kernel/intercept'
import { combine, type Undo } from '../kernel/undo'
import { implementationOf, wrapperOf } from './jsdom-objects'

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

/**
 * Tells of each page load, where jsdom would only log that it is not implemented. A move within the page, and a
 * `javascript:` URL, are left to jsdom. `take` gets a URL, a link or a form, and says whether it is a load.
 */
export function catchPageLoads(
  take: (how: string, target: string | Element, submitter?: Element) => boolean,
): Undo | undefined {
  const page = implementationOf(document)
  const location = implementationOf(document.location)
  if (!page || typeof location?._locationObjectNavigate !== 'function') return undefined
  // jsdom shares these between windows.
  const [anchor, area, form] = ['a', 'area', 'form'].map((tag) =>
    Object.getPrototypeOf(implementationOf(document.createElement(tag))),
  )
  const submit = (inner: object, submitter?: object): boolean =>
    take('form', wrapperOf(inner), wrapperOf(submitter))

  return combine(
    intercept(location, '_locationObjectNavigate', (call, args) => {
      if (!take('location', Object.create(location, { _url: { value: args[0] } }).href)) call(...args)
    }),
    intercept(location, 'reload', () => void take('location.reload', page.URL)),
    ...[anchor, area].map((prototype) =>
      intercept(prototype, '_activationBehavior', (call, args, link) => {
        if (link._ownerDocument !== page || !take('link', wrapperOf(link))) call(...args)
      }),
    ),
    intercept(
      form,
      'submit',
      (call, _, inner) => void ((inner._ownerDocument === page && submit(inner)) || call()),
    ),
    intercept(form, 'requestSubmit', (call, args, inner) => {
      if (inner._ownerDocument !== page) return call(...args)
      // jsdom goes no further if the event's dispatch returns false.
      const undo = intercept(inner, '_dispatch', (dispatch, [event, ...rest]) => {
        return dispatch(event, ...rest) && !(event.type === 'submit' && submit(inner, args[0]))
      })
      return during(undo, () => call(...args))
    }),
  )
}
