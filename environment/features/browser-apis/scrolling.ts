import { replace } from '../../kernel/intercept'
import { isJsdom } from '../../libraries/jsdom'
import { combine, type Undo } from '../../kernel/undo'
import { supply } from './supply'

type Position = [left: number, top: number]
type Arguments = [options?: ScrollToOptions] | Position

function methodsFor<T>(read: (receiver: T) => Position, write: (receiver: T, position: Position) => void) {
  const given = (args: Arguments): Partial<Position> =>
    typeof args[0] === 'number' ? (args as Position) : [args[0]?.left, args[0]?.top]
  function scrollTo(this: T, ...args: Arguments): void {
    const [left, top] = given(args)
    write(this, [left ?? read(this)[0], top ?? read(this)[1]])
  }
  function scrollBy(this: T, ...args: Arguments): void {
    const [left = 0, top = 0] = given(args)
    write(this, [read(this)[0] + left, read(this)[1] + top])
  }
  return { scroll: scrollTo, scrollTo, scrollBy }
}

/** The scroll methods move the position that they name. Nothing is laid out, so `scrollIntoView` has nowhere to go. */
export function supplyScrolling(): Undo {
  const forElements = methodsFor<Element>(
    (element) => [element.scrollLeft, element.scrollTop],
    (element, [scrollLeft, scrollTop]) => Object.assign(element, { scrollLeft, scrollTop }),
  )
  const forWindow = methodsFor(
    () => [scrollX, scrollY],
    (_, [x, y]) => {
      for (const [name, value] of Object.entries({ scrollX: x, scrollY: y, pageXOffset: x, pageYOffset: y }))
        Reflect.set(window, name, value)
    },
  )
  // jsdom has the window's methods, but they only log that they are not implemented.
  const placeholders = Object.entries(forWindow).filter(
    ([name]) => isJsdom() && !Reflect.get(window, name)?._isMockFunction,
  )
  return combine(
    supply(Element.prototype, { ...forElements, scrollIntoView() {} }),
    ...placeholders.map(([name, method]) => replace(window, name, method)),
  )
}
