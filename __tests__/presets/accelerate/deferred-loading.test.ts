import fs from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { once } from 'node:events'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { accelerateVitest, withoutInstalling } from '../../../presets/node/accelerate/vitest'
import { createProject } from '../../support/project'

const require = createRequire(import.meta.url)
const { root } = createProject({ 'node_modules/.keep': '' })
const isLoaded = (part: string) => Object.keys(require.cache).some((filename) => filename.includes(part))

function forgetModules() {
  for (const filename of Object.keys(require.cache)) delete require.cache[filename]
}

function accelerate() {
  forgetModules()
  onTestFinished(accelerateVitest(root, { windowIsGlobal: false }))
}

function openWindow(url = 'http://localhost/') {
  const { JSDOM } = require('jsdom')
  return new JSDOM('', { url, runScripts: 'dangerously', resources: 'usable' }).window
}

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

test('a window has the same classes, whatever order they are asked for in', () => {
  function describeClasses(window: Record<string, Function>) {
    const names = Object.getOwnPropertyNames(window).filter((name) => /^[A-Z]/.test(name))
    return names
      .toSorted()
      .toReversed()
      .map((name) => ({
        name,
        parent: Object.getPrototypeOf(window[name] ?? {})?.name,
        members: Object.getOwnPropertyNames(window[name]?.prototype ?? {}),
      }))
  }
  forgetModules()
  const ordinary = describeClasses(openWindow())
  accelerate()

  expect(describeClasses(openWindow())).toEqual(ordinary)
})

test('jsdom’s rare parts stay unloaded, even when the window’s properties are listed', () => {
  accelerate()
  const window = openWindow()
  withoutInstalling(() => Object.getOwnPropertyNames(window).map((key) => typeof window[key]))

  const rare = [
    'HTMLTableElement',
    'XMLHttpRequest-impl',
    '/ws/',
    '/tldts/',
    'iconv-lite',
    'saxes',
    'css-color',
    'decimal.js',
    'http-proxy-agent',
  ]
  expect(rare.filter(isLoaded)).toEqual([])
  expect(window.document.createElement('table')).toBeInstanceOf(window.HTMLTableElement)
})

test('each rare part works when it is needed', () => {
  accelerate()
  const window = openWindow('http://shop.example.com/')
  const { document } = window
  document.body.innerHTML = '<input type="number" min="0" step="0.1" value="0.25"><svg><g/></svg>'
  document.body.style.color = '#f00'
  document.cookie = 'kept=1; domain=example.com'
  document.cookie = 'refused=1; domain=com'

  expect(document.querySelector('input').validity.stepMismatch).toBe(true)
  expect(document.querySelector('g')).toBeInstanceOf(window.SVGGraphicsElement)
  expect(document.body.style.color).toBe('rgb(255, 0, 0)')
  expect(document.cookie).toBe('kept=1')
  expect(new window.DOMParser().parseFromString('<a>b</a>', 'text/xml').documentElement.textContent).toBe('b')
})

test('a page can still load a script and open a socket', async () => {
  const server = createServer((_, response) => response.end('window.loaded = "é"'))
  const sockets = new (require('ws').WebSocketServer)({ server })
  sockets.on('connection', (socket: { send(text: string): void }) => socket.send('hello'))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`
  accelerate()
  const window = openWindow(`http://${host}/`)
  onTestFinished(() => {
    window.close()
    server.close().closeAllConnections()
  })

  const script = Object.assign(window.document.createElement('script'), { src: '/app.js', charset: 'utf-8' })
  await once(window.document.body.appendChild(script), 'load')
  const socket = new window.WebSocket(`ws://${host}`)
  const [message] = await once(socket, 'message')

  expect(window.loaded).toBe('é')
  expect([message.data, socket.readyState]).toEqual(['hello', window.WebSocket.OPEN])
})

test('a class that a test replaced stays replaced, and spoils no other', () => {
  accelerate()
  const window = openWindow()
  const { HTMLElement } = window
  window.HTMLElement = window.HTMLMediaElement = window.HTMLVideoElement = 'replaced'

  const video = window.document.createElement('video')

  expect(video).toBeInstanceOf(HTMLElement)
  expect(video.paused).toBe(true)
  expect([window.HTMLElement, window.HTMLMediaElement, window.HTMLVideoElement]).toEqual(
    Array(3).fill('replaced'),
  )
})

test('the style prototype is the same, and Object is left as it was', () => {
  const { defineProperties } = Object
  forgetModules()
  const ordinary = Reflect.ownKeys(openWindow().CSSStyleDeclaration.prototype)
  accelerate()

  expect(Reflect.ownKeys(openWindow().CSSStyleDeclaration.prototype)).toEqual(ordinary)
  expect(Object.defineProperties).toBe(defineProperties)
})

test('Vue’s compiler loads at the first template, unaffected by what the test has mocked', () => {
  accelerate()
  const { compile } = require('vue')
  require('@vue/test-utils')
  expect(isLoaded('compiler-core')).toBe(false)
  const read = vi.spyOn(fs, 'readFileSync').mockReturnValue('not JavaScript')
  vi.stubEnv('NODE_ENV', 'production')

  expect(compile('<p>text</p>')({}, []).children).toBe('text')

  expect(isLoaded('compiler-core.cjs.js')).toBe(true)
  expect(fs.readFileSync).toBe(read)
  expect(process.env.NODE_ENV).toBe('production')
})
