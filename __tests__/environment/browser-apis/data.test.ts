import { reactive } from 'vue'
import { outsideBrowser, wait, withNodesArrays } from '../../support/runner'
import { next, suite, thrownBy } from './page'

suite('blobs', () => {
  test('a file gives its text, its bytes and a stream', async () => {
    const file = new File(['\uFEFFé', 'a'], 'a.txt')
    const tail = file.slice(3)
    expect(await file.text()).toBe('éa')
    expect(await tail.bytes()).toStrictEqual(new Uint8Array([195, 169, 97]))
    expect(await tail.arrayBuffer()).toBeInstanceOf(ArrayBuffer)
    expect(tail.stream()).toBeInstanceOf(ReadableStream)
    expect(await new Response(tail.stream()).text()).toBe('éa')
  })

  test('writing to its bytes does not change a blob', async () => {
    const blob = new Blob(['a'])
    ;(await blob.bytes()).fill(0)
    expect(await blob.text()).toBe('a')
  })

  test('text passes through the streams and coders', async () => {
    const upper = new TransformStream({ transform: (text, output) => output.enqueue(text.toUpperCase()) })
    const chunks = []
    await new Blob([new TextEncoder().encode('é')])
      .stream()
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(upper)
      .pipeThrough(new TextEncoderStream())
      .pipeTo(new WritableStream({ write: (bytes) => void chunks.push(new TextDecoder().decode(bytes)) }))
    expect(chunks).toEqual(['É'])
  })
})

suite('fetch', () => {
  test("a fetched blob is the DOM's own", async () => {
    const blob = await (await fetch('data:text/plain,report')).blob()
    const reader = new FileReader()
    reader.readAsText(new File([blob], 'report.txt'))
    await next(reader, 'load')
    expect([blob instanceof Blob, blob.type, reader.result]).toEqual([true, 'text/plain', 'report'])
  })

  test('an object URL can be fetched until it is revoked', async () => {
    const address = URL.createObjectURL(new Blob(['x']))
    expect(await (await fetch(address)).bytes()).toStrictEqual(new Uint8Array([120]))
    URL.revokeObjectURL(address)
    await expect(fetch(address)).rejects.toBeInstanceOf(TypeError)
  })

  test('a form comes back from a request with its files', async () => {
    const body = new FormData()
    body.append('né', 'one\r\n\r\ntwo')
    body.append('upload', new File([new Uint8Array([0, 255, 13, 10])], 'é.bin', { type: 'image/png' }))
    const form = await new Request('/upload', { method: 'POST', body }).clone().formData()
    const file = form.get('upload')
    expect([form instanceof FormData, file instanceof File]).toEqual([true, true])
    expect([form.get('né'), file.name, file.type]).toEqual(['one\r\n\r\ntwo', 'é.bin', 'image/png'])
    expect([...(await file.bytes())]).toEqual([0, 255, 13, 10])
  })

  outsideBrowser('Chromium 150 cannot read back an empty form')(
    'an empty form can be read back',
    async () => {
      expect([...(await new Response(new FormData()).formData())]).toEqual([])
    },
  )

  test('other bodies are a form only if they are encoded as one', async () => {
    expect([...(await new Response(new URLSearchParams({ a: 'b c' })).formData())]).toEqual([['a', 'b c']])
    await expect(new Response('a=b').formData()).rejects.toBeInstanceOf(TypeError)
  })

  test("an aborted fetch rejects with the signal's reason, which is a DOMException and an Error", async () => {
    const controller = new AbortController()
    controller.abort()
    const error = await fetch('data:,', { signal: controller.signal }).catch((reason) => reason)
    expect(error).toBe(controller.signal.reason)
    expect([error.name, error instanceof DOMException, error instanceof Error]).toEqual([
      'AbortError',
      true,
      true,
    ])
  })

  test("errors are of the test's own classes", async () => {
    const used = new Response('{')
    await expect(used.json()).rejects.toBeInstanceOf(SyntaxError)
    await expect(used.text()).rejects.toBeInstanceOf(TypeError)
    await expect(used.blob()).rejects.toBeInstanceOf(TypeError)
    await expect(fetch('data:broken')).rejects.toBeInstanceOf(TypeError)
    expect(thrownBy(() => new Request('/', { method: 'not a method' }))).toBeInstanceOf(TypeError)
    expect(thrownBy(() => new Response('', { status: 1 }))).toBeInstanceOf(RangeError)
  })
})

suite('structuredClone', () => {
  test('copies files wherever they are, once each', async () => {
    const file = new File(['abc'], 'a.txt', { type: 'text/plain', lastModified: 5 })
    const value = { list: [file], map: new Map([[1, { file }]]), set: new Set([0, file]) }
    value.self = value
    const { list, map, set, self } = structuredClone(value)
    const [copy] = list
    expect([copy.name, copy.type, copy.lastModified, await copy.text()]).toEqual([
      'a.txt',
      'text/plain',
      5,
      'abc',
    ])
    expect([copy === file, map.get(1).file === copy, set.has(copy), self.list === list]).toEqual([
      false,
      true,
      true,
      true,
    ])
    expect(structuredClone(new Blob(['ab'])).size).toBe(2)
  })

  test('copies errors, and moves what is transferred', () => {
    const { buffer } = new Uint8Array(2)
    const copy = structuredClone([new RangeError('far'), new DOMException('no', 'AbortError'), buffer], {
      transfer: [buffer],
    })
    expect([copy[0] instanceof RangeError, copy[1].name, copy[2].byteLength, buffer.byteLength]).toEqual([
      true,
      'AbortError',
      2,
      0,
    ])
  })

  test.each([
    ['an element', () => document.createElement('div')],
    ['an event', () => new Event('click')],
    ['a function', () => () => {}],
    ['a reactive object', () => reactive({})],
  ])('refuses %s', (_, make) => {
    const error = thrownBy(() => structuredClone({ value: make() }))
    expect([error.name, error instanceof DOMException]).toEqual(['DataCloneError', true])
  })
})

suite('crypto.subtle', () => {
  withNodesArrays('digests a buffer', async () => {
    const digest = await crypto.subtle.digest('SHA-256', new Uint8Array([97, 98, 99]).buffer)
    expect(digest).toBeInstanceOf(ArrayBuffer)
    expect([...new Uint8Array(digest, 0, 4)]).toEqual([0xba, 0x78, 0x16, 0xbf])
  })

  test('decrypts what it encrypted', async () => {
    const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, false, [
      'encrypt',
      'decrypt',
    ])
    const algorithm = { name: 'AES-GCM', iv: new ArrayBuffer(12) }
    const secret = await crypto.subtle.encrypt(algorithm, key, new TextEncoder().encode('hi'))
    expect(key).toBeInstanceOf(CryptoKey)
    expect(new TextDecoder().decode(await crypto.subtle.decrypt(algorithm, key, secret))).toBe('hi')
    await expect(crypto.subtle.digest('MD5', secret)).rejects.toMatchObject({ name: 'NotSupportedError' })
  })
})

suite('channels', () => {
  test('a port delivers a copy of each message later, in order', async () => {
    const { port1, port2 } = new MessageChannel()
    const message = { list: [1] }
    const heard = []
    port1.postMessage(message)
    message.list.push(2)
    port1.postMessage('last')
    await new Promise((resolve) => {
      port2.onmessage = ({ data }) => heard.push(data) === 2 && resolve()
    })
    port1.close()
    expect(heard).toStrictEqual([{ list: [1] }, 'last'])
  })

  test('a port can be sent through another', async () => {
    const [outer, inner] = [new MessageChannel(), new MessageChannel()]
    outer.port2.onmessage = ({ data }) => data.reply.postMessage('pong')
    inner.port1.start()
    outer.port1.postMessage({ reply: inner.port2 }, [inner.port2])
    expect((await next(inner.port1, 'message')).data).toBe('pong')
    for (const { port1 } of [outer, inner]) port1.close()
  })

  test('a broadcast reaches the other open channels of its name', async () => {
    const channels = ['news', 'news', 'sport', 'news', 'news'].map((name) => new BroadcastChannel(name))
    const heard = []
    channels.forEach((channel, index) => (channel.onmessage = ({ data }) => heard.push([index, data])))
    channels[0].postMessage({ id: 1 })
    channels[3].close()
    expect(heard).toEqual([])
    expect(await next(channels[4], 'message')).toBeInstanceOf(MessageEvent)
    await wait(20)
    for (const channel of channels) channel.close()
    expect(heard).toStrictEqual([
      [1, { id: 1 }],
      [4, { id: 1 }],
    ])
    expect(thrownBy(() => channels[0].postMessage('late')).name).toBe('InvalidStateError')
  })
})
