import { mountedByOtherVue } from '../../environment/libraries/app-hooks'
import { isPinia } from '../../environment/libraries/pinia'
import { isVapor } from '../../environment/libraries/vapor'
import { hostKey, ownerOf, type Instance } from '../../environment/libraries/vue'
import { isRouter } from '../../environment/libraries/vue-router'
import { CannotKnow } from '../cannot-know'
import { print } from '../print'
import { findRuntime } from '../runtime'

export interface Component {
  instance: Instance
  /** Test Utils' own record of events, where the subject has one. */
  emitted?(): Record<string, unknown[][]>
}

type Subject = Record<string, any>

const isObject = (value: unknown): value is Subject => typeof value === 'object' && value !== null
// `in` reaches no getter: a component warns when an unknown property is read, and a failed `find` throws.
const isInstance = (subject: Subject): boolean => '$' in subject && '$props' in subject
const isWrapper = (subject: Subject): boolean =>
  !isInstance(subject) && typeof subject.exists === 'function' && !('$id' in subject)
const isRenderResult = (subject: Subject): boolean =>
  'container' in subject && 'baseElement' in subject && 'emitted' in subject

export const isWindow = (subject: unknown): boolean =>
  typeof document !== 'undefined' && (subject === window || subject === document.defaultView)

/** The word for the subject in the hint line. */
export function labelOf(subject: unknown): string {
  if (!isObject(subject)) return 'received'
  if (isWindow(subject)) return 'window'
  if (hostKey in subject) return 'mounted'
  if (isInstance(subject)) return 'vm'
  if (isWrapper(subject)) return 'wrapper'
  if (isRenderResult(subject)) return 'view'
  if (subject === console) return 'console'
  return isRouter(subject)
    ? 'router'
    : isPinia(subject)
      ? 'pinia'
      : 'rootGetters' in subject
        ? 'context'
        : 'store'
}

export function wrongSubject(subject: unknown, alternatives = ''): never {
  const advice =
    typeof (subject as Subject | null)?.then === 'function' ? '\nIt is a promise: is an `await` missing?' : ''
  throw new CannotKnow(
    `the subject must be a Test Utils wrapper, a component instance, a Testing Library result${alternatives}; but got ${print(subject, 60)}.${advice}`,
  )
}

function fromWrapper(wrapper: Subject): Component {
  if (!('element' in wrapper)) {
    throw new CannotKnow(
      'this wrapper is empty, as `find` or `findComponent` matched nothing.\nCheck the selector; `get` and `getComponent` show the HTML that they searched.',
    )
  }
  if ('vm' in wrapper) {
    if (!wrapper.vm)
      throw new CannotKnow(
        'this wrapper has no component instance yet.\nIf its `setup` is asynchronous, use `await mountSuspended(component)`.',
      )
    return { instance: wrapper.vm.$, emitted: () => wrapper.emitted() }
  }
  // For a functional component, `findComponent` gives a wrapper of its root element.
  const owner = ownerOf(wrapper.element)
  const functional: Instance[] = []
  for (let one = owner; one && one.subTree?.el === wrapper.element; one = one.parent ?? undefined)
    if (typeof one.type === 'function') functional.push(one)
  if (functional.length > 1 && functional[0] === owner)
    throw new CannotKnow(
      'this element is the root of several functional components, and its wrapper does not say which is meant.\nMount that one itself, or assert on what its parent emits.',
    )
  if (owner && functional[0] === owner) return { instance: owner }
  throw new CannotKnow(
    `this wrapper holds an element, ${print(wrapper.element)}, and not a component.\nUse the wrapper that mount() gave, or findComponent().`,
  )
}

function fromRenderResult({ container, emitted }: Subject): Component {
  const candidates = findRuntime()?.apps.mountedIn(container) ?? []
  if (candidates.length > 1)
    throw new CannotKnow(
      'several components were rendered into this container.\nGive each render() a container of its own.',
    )
  const instance = candidates[0] ?? ownerOf(container.firstElementChild)?.root.subTree.component
  if (!instance)
    throw new CannotKnow(
      'this render result has no component that is being recorded.\nRender it in this test, or in a `beforeAll` around it.',
    )
  return { instance, emitted }
}

/** Throws if a second copy of Vue is why the component got no router or store from the environment. */
export function refuseOtherVue({ appContext: { app } }: Instance, what: string): void {
  const libraries = findRuntime()?.libraries
  if (app && libraries && !libraries.copyOf(app))
    throw new CannotKnow(`this component ${mountedByOtherVue(what)}`)
}

function componentOf(subject: Subject): Component | undefined {
  if (isInstance(subject)) return { instance: subject.$ }
  if (hostKey in subject) return { instance: subject[hostKey] as Instance }
  if ('block' in subject && isVapor(subject)) return { instance: subject as Instance }
  return isWrapper(subject)
    ? fromWrapper(subject)
    : isRenderResult(subject)
      ? fromRenderResult(subject)
      : undefined
}

/** The component that a subject stands for; `undefined` if it is some other kind of thing. */
export function findComponent(subject: unknown): Component | undefined {
  if (!isObject(subject) || isWindow(subject)) return undefined
  const component = componentOf(subject)
  const runtime = findRuntime()
  if (!component || !runtime) return component
  const tree = runtime.apps.treeOf(component.instance)
  if (!tree) {
    runtime.libraries.assertObservable()
    throw new CannotKnow(
      "this component's app was not seen to mount, so nothing about it was recorded.\nMount it after the environment is set up: in a test, a hook, or a setup file that comes after ours.",
    )
  }
  if (tree.scope.ended) {
    throw new CannotKnow(
      'this component was mounted by a test or suite that has ended, and its records ended with it.\nMount it in this test, or in a `beforeAll` around it.',
    )
  }
  return component
}
