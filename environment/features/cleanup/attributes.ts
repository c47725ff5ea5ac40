import { watchAll, watchEntries, type Watch } from '../../kernel/watch'

export function watchAttributes(elements: Element[]): Watch {
  const watches = elements.map((element) =>
    watchEntries(
      () => new Map(element.getAttributeNames().map((name) => [name, element.getAttribute(name)!])),
      (name, value) =>
        value === undefined ? element.removeAttribute(name) : element.setAttribute(name, value),
    ),
  )
  return watchAll(watches)
}

export function watchTitle(document: Document): Watch {
  return watchEntries(
    () => new Map([['title', document.title]]),
    (_, title = '') => (document.title = title),
  )
}
