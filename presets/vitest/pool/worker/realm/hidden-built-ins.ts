/** Values whose prototypes no global leads to. */
export function hiddenBuiltIns(): unknown[] {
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
    timeout,
    immediate,
    async () => {},
    function* () {},
    async function* () {},
    ...iterables.map((iterable) => iterable[Symbol.iterator]()),
  ].map((value) => Object.getPrototypeOf(value))
}
