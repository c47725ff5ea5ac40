import { cookieJarOf, type CookieJar } from '../../libraries/happy-dom'
import { cookieIndexOf, type CookieIndex } from '../../libraries/jsdom'
import { trackEntries, type Tracker } from '../../kernel/tracker'

export function trackCookies(document: Document): Tracker {
  if (cookieIndexOf(document)) return trackJsdomCookies(() => cookieIndexOf(document)!)
  const jar = cookieJarOf(document)
  return jar ? trackHappyDomCookies(jar) : trackVisibleCookies(document)
}

function trackHappyDomCookies(jar: CookieJar): Tracker {
  const read = () =>
    new Map(jar.getCookies().map((one) => [JSON.stringify([one.domain, one.path, one.key]), one]))
  return trackEntries(
    read,
    (key, cookie) => jar.addCookies([cookie ?? { ...read().get(key)!, expires: new Date(-1) }]),
    // The jar keeps a copy of what it is given.
    (a, b) => JSON.stringify(a) === JSON.stringify(b),
  )
}

function trackJsdomCookies(jar: () => CookieIndex): Tracker {
  return trackEntries(
    () => {
      const cookies = new Map<string, object>()
      for (const [domain, paths] of Object.entries(jar())) {
        for (const [path, names] of Object.entries(paths)) {
          for (const [name, cookie] of Object.entries(names))
            cookies.set(JSON.stringify([domain, path, name]), cookie)
        }
      }
      return cookies
    },
    (key, cookie) => {
      const [domain, path, name] = JSON.parse(key) as [string, string, string]
      const names = ((jar()[domain] ??= Object.create(null))[path] ??= Object.create(null))
      if (cookie) names[name] = cookie
      else delete names[name]
    },
  )
}

function trackVisibleCookies(document: Document): Tracker {
  return trackEntries(
    () =>
      new Map(
        document.cookie
          .split('; ')
          .filter(Boolean)
          .map((pair) => [pair.split('=')[0]!, pair]),
      ),
    (name, pair) => {
      for (const path of ['', '; path=/'])
        document.cookie = `${name}=; expires=${new Date(0).toUTCString()}${path}`
      if (pair) document.cookie = `${pair}; path=/`
    },
  )
}
