// What works on any DOM, without a call that a test's spy on `document` or `document.body` would see.

export function childrenOf(parent: Node): ChildNode[] {
  const children: ChildNode[] = []
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child)
  return children
}

/** An object's methods as its class has them. `spyOn(object, name)` changes only the object itself. */
export function unspied<T extends object>(target: T): T {
  return new Proxy(target, { get: (_, name) => Object.getPrototypeOf(target)[name].bind(target) })
}

export const hasBaseElement = (): boolean =>
  Boolean(document.head) && childrenOf(document.head).some(({ nodeName }) => nodeName === 'BASE')
