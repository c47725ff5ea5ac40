/** @jest-environment-options { "vue": { "browserApis": "all" } }
 */
import { mount } from '@vue/test-utils'
import { settle } from 'vitest-environment-vue'
import { defineAsyncComponent, h } from 'vue'
import { runner } from '../support/runner'

const realNow = Date.now
const once = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }))

async function hops(count, hop) {
  for (let done = 0; done < count; done++) await hop()
}

const works = {
  async 'crypto.subtle'() {
    const salt = new Uint8Array(16)
    const key = await crypto.subtle.importKey('raw', salt, 'PBKDF2', false, ['deriveBits'])
    await crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt, iterations: 100_000 }, key, 256)
  },
  async 'a message channel'() {
    const { port1, port2 } = new MessageChannel()
    await hops(25, () => new Promise((resolve) => ((port2.onmessage = resolve), port1.postMessage(1))))
    port1.close()
  },
  async 'a broadcast channel'() {
    const [from, to] = [new BroadcastChannel('settle'), new BroadcastChannel('settle')]
    await hops(8, () => new Promise((resolve) => ((to.onmessage = resolve), from.postMessage(1))))
    for (const channel of [from, to]) channel.close()
  },
  postMessage: () => hops(8, () => (window.postMessage('hello', '*'), once(window, 'message'))),
  'postMessage, with slow listeners': () =>
    hops(12, async () => {
      window.postMessage('hello', '*')
      await once(window, 'message')
      for (const end = realNow() + 3; realNow() < end;);
    }),
  'AbortSignal.timeout': () => once(AbortSignal.timeout(40), 'abort'),
  'an animation': () => mount({ template: '<p />' }).element.animate({ opacity: [0, 1] }, 40).finished,
  'a blob': () => hops(8, () => new Blob(['a']).text()),
  requestIdleCallback: () =>
    hops(3, () => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 20 }))),
}

describe.each(['real', 'fake'])('on a %s clock, settle', (clock) => {
  beforeEach(() => void (clock === 'fake' && runner.useFakeTimers()))

  test.each(Object.keys(works))('waits for %s', async (name) => {
    let isOver = false
    void works[name]().then(() => (isOver = true))
    await settle({ timeout: 20_000 })
    expect(isOver).toBe(true)
  })

  test('returns beside messages that never end', async () => {
    const { port1, port2 } = new MessageChannel()
    port2.onmessage = () => port1.postMessage(1)
    port1.postMessage(1)
    await expect(settle({ timeout: 20_000 }).finally(() => (port2.onmessage = null))).resolves.toBeUndefined()
    port1.close()
  })

  test.each([undefined, { props: ['error'], render: () => 'Too slow' }])(
    'does not wait for a lazy component that Vue has given up on (%#)',
    async (errorComponent) => {
      const Lazy = defineAsyncComponent({ loader: () => new Promise(() => {}), timeout: 20, errorComponent })
      const wrapper = mount({ render: () => h(Lazy) }, { global: { config: { errorHandler() {} } } })
      await settle({ timeout: 20_000 })
      expect(wrapper).toHaveErrored('timed out')
    },
  )
})

test('settle does not wait for an animation that stands still, or a signal whose fake clock is gone', async () => {
  const animation = mount({ template: '<p />' }).element.animate({ opacity: [0, 1] }, 60)
  animation.pause()
  runner.useFakeTimers()
  AbortSignal.timeout(50)
  runner.useRealTimers()
  await expect(settle({ timeout: 20_000 })).resolves.toBeUndefined()
})

test('a rejection of crypto.subtle reaches the app as it is', async () => {
  await expect(crypto.subtle.digest('none', new Uint8Array())).rejects.toMatchObject({
    name: 'NotSupportedError',
  })
  await expect(settle({ timeout: 0 })).resolves.toBeUndefined()
})

test.each(['setInterval', 'setImmediate'].filter((name) => name in globalThis))(
  'settle waits for frames and readers where only %s is faked',
  async (name) => {
    const others = [
      'Date',
      'hrtime',
      'nextTick',
      'performance',
      'queueMicrotask',
      'setTimeout',
      'clearTimeout',
    ]
    const frames = [
      'requestAnimationFrame',
      'cancelAnimationFrame',
      'requestIdleCallback',
      'cancelIdleCallback',
    ]
    runner.useFakeTimers({ toFake: [name, name.replace('set', 'clear')], doNotFake: [...others, ...frames] })
    const reader = new FileReader()
    let isOver = false
    reader.readAsText(new Blob(['a']))
    void once(reader, 'load')
      .then(() => hops(2, () => new Promise((resolve) => requestAnimationFrame(resolve))))
      .then(() => (isOver = true))
    await settle({ timeout: 20_000 })
    expect(isOver).toBe(true)
  },
)
