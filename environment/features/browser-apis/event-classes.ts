type EventClass = new (type: string, init?: any) => Event

/** A base class whose instances have an `on…` property for each of these events. */
export function withHandlers(...types: string[]): typeof EventTarget {
  const handlers = Symbol('handlers')
  class Target extends EventTarget {
    [handlers]: Record<string, EventListener | null> = {}
  }
  // Some versions of happy-dom call such a property themselves.
  let isCalled = false
  Object.assign(new EventTarget(), { onprobe: () => (isCalled = true) }).dispatchEvent(new Event('probe'))
  for (const type of types) {
    Object.defineProperty(Target.prototype, `on${type}`, {
      configurable: true,
      get(this: Target) {
        return this[handlers][type] ?? null
      },
      set(this: Target, handler: EventListener | null) {
        const isFirst = !(type in this[handlers])
        this[handlers][type] = handler
        if (isFirst && !isCalled)
          this.addEventListener(type, (event) => this[handlers][type]?.call(this, event))
      },
    })
  }
  return Target
}

/**
 * Where such a class is missing, Test Utils makes a plain `Event` and assigns all of `trigger`'s options to it, as
 * tests do by hand. So that this goes on working, the members that `Base` adds to `Event` can be assigned.
 */
export function eventClass(
  name: string,
  Base: EventClass,
  defaults: object,
  afterReading?: (init: Record<string, unknown>) => void,
): EventClass {
  const put = (event: Event, key: string, value: unknown): unknown =>
    Object.defineProperty(event, key, { value, configurable: true, enumerable: true, writable: true })
  class Made extends Base {
    constructor(type: string, init?: Record<string, any>) {
      const { relatedTarget } = init ?? {}
      const isStub = relatedTarget && !(relatedTarget instanceof EventTarget)
      super(type, isStub ? { ...init, relatedTarget: null } : init)
      if (isStub) put(this, 'relatedTarget', relatedTarget)
      for (const [key, value] of Object.entries(defaults)) put(this, key, init?.[key] ?? value)
      if (init) afterReading?.(init)
    }
  }
  for (const key in Base.prototype) {
    if (!Base.prototype.__lookupGetter__(key) || Base.prototype.__lookupSetter__(key)) continue
    function get(this: Event): unknown {
      return Reflect.get(Base.prototype, key, this)
    }
    function set(this: Event, value: unknown): void {
      put(this, key, value)
    }
    // Test Utils skips an option that has only a getter on the event's very prototype.
    Object.defineProperty(Made.prototype, key, {
      get,
      ...(!(key in Event.prototype) && { set }),
      configurable: true,
      enumerable: true,
    })
  }
  Object.defineProperty(Made.prototype, Symbol.toStringTag, { value: name, configurable: true })
  return Object.defineProperty(Made, 'name', { value: name })
}
