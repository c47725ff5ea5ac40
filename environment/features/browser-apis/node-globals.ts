import vm from 'node:vm'
import { tagOf } from '../../libraries/copy-data'
import { combine, type Undo } from '../../kernel/undo'
import { defineLazily } from './supply'

/** Node's own global object. Jest and Vitest's vm pools run tests in another realm, which has none of its extras. */
export const nodeGlobal: typeof globalThis = vm.runInThisContext('globalThis')

/** Makes fresh data from Node's realm an instance of the test's own classes, so that it compares equal there. */
export function localize<T>(root: T): T {
  const seen = new Set<unknown>([root])
  for (const value of seen) {
    if (typeof value !== 'object' || value === null) continue
    const prototype = Object.getPrototypeOf(value)
    const name = prototype?.constructor?.name
    const tag = tagOf(value)
    if (
      prototype === Reflect.get(nodeGlobal, name)?.prototype &&
      Reflect.get(globalThis, name) &&
      !/^(Blob|File|DOMException)$/.test(name)
    ) {
      Object.setPrototypeOf(value, Reflect.get(globalThis, name).prototype)
    }
    if (ArrayBuffer.isView(value)) seen.add(value.buffer)
    else if (tag === 'Map' || tag === 'Set')
      (value as Map<unknown, unknown>).forEach((item, key) => seen.add(key).add(item))
    else for (const item of Object.values(value)) seen.add(item)
  }
  return root
}

const borrowed = [
  'TextDecoder',
  'ReadableStream',
  'WritableStream',
  'TransformStream',
  'TextEncoderStream',
  'TextDecoderStream',
  'BroadcastChannel',
]

export function supplyNodeGlobals(): Undo {
  const makers: Record<string, () => unknown> = {
    ...Object.fromEntries(borrowed.map((name) => [name, () => Reflect.get(nodeGlobal, name)])),
    structuredClone: () => (value: unknown, options?: StructuredSerializeOptions) =>
      localize(nodeGlobal.structuredClone(value, options)),
    TextEncoder: () =>
      class TextEncoder extends nodeGlobal.TextEncoder {
        override encode(text?: string): Uint8Array<ArrayBuffer> {
          return new Uint8Array(super.encode(text))
        }
      },
  }
  return combine(
    ...Object.entries(makers).flatMap(([name, make]) => (name in globalThis ? [] : defineLazily(name, make))),
  )
}
