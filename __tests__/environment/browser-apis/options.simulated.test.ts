/** @jest-environment-options { "vue": { "browserApis": { "idleCallback": true, "clipboard": false } } }
 */
// Only on our stand-ins: a browser has all of its APIs, whatever the options say.
import { suite } from './page'

suite('an object of names', () => {
  test('turns those on or off, and leaves the rest at their defaults', () => {
    const found = [window.requestIdleCallback, navigator.clipboard, window.ResizeObserver, window.indexedDB]
    expect(found.map(Boolean)).toEqual([true, false, true, false])
  })
})
