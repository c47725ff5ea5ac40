import { trackAll, trackEntries, type Tracker } from '../../kernel/tracker'

export function trackAttributes(elements: Element[]): Tracker {
  const trackers = elements.map((element) =>
    trackEntries(
      () => new Map(element.getAttributeNames().map((name) => [name, element.getAttribute(name)!])),
      (name, value) =>
        value === undefined ? element.removeAttribute(name) : element.setAttribute(name, value),
    ),
  )
  return trackAll(trackers)
}

export function trackTitle(document: Document): Tracker {
  return trackEntries(
    () => new Map([['title', document.title]]),
    (_, title = '') => (document.title = title),
  )
}
