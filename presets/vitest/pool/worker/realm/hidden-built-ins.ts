import { open } from 'node:fs/promises'

/** Values whose prototypes no global leads to. */
export async function hiddenBuiltIns(): Promise<unknown[]> {
  const fileHandle = await open(import.meta.filename)
  await fileHandle.close()
  const timeout = setTimeout(() => {})
  const immediate = setImmediate(() => {})
  clearTimeout(timeout)
  clearImmediate(immediate)
  const iterables = [
    [],
    '',
    new Map(),
    new Set(),
    ''.matchAll(/./g),
    new URLSearchParams(),
    new Headers(),
    new FormData(),
  ]
  return [
    fileHandle,
    timeout,
    immediate,
    async () => {},
    function* () {},
    async function* () {},
    ...iterables.map((iterable) => iterable[Symbol.iterator]()),
  ].map((value) => Object.getPrototypeOf(value))
}
