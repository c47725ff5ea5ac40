/** happy-dom has most of these APIs in versions of its own, which we leave alone. */
export const suite = 'happyDOM' in globalThis ? describe.skip : describe

const added = []
afterEach(() => added.splice(0).forEach((root) => root.remove()))

/** Puts markup in the document for this test, and gives its elements by id. */
export function render(html) {
  const root = document.body.appendChild(Object.assign(document.createElement('div'), { innerHTML: html }))
  added.push(root)
  return { root, ...Object.fromEntries([...root.querySelectorAll('[id]')].map((one) => [one.id, one])) }
}

export const next = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }))

export function record(target, ...types) {
  const seen = []
  for (const type of types) target.addEventListener(type, () => seen.push(type))
  return seen
}

export function thrownBy(work) {
  try {
    work()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown.')
}
