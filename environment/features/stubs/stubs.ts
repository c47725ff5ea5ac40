import type { Slots, VNode } from 'vue'
import { copyError } from '../../kernel/errors'
import type { Services } from '../../kernel/kernel'
import { checkArgument, isRecord, validate, type Rule } from '../../kernel/validate'
import type { Libraries } from '../../libraries/libraries'
import { nameOf, optionsOf } from '../../libraries/vue'
import type { StubComponentOptions } from './api'

type Options = Record<string, any>

const isListOf = (value: unknown, accepts: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(accepts)

const rules: Record<string, Rule> = {
  expose: ["a list of methods' names", (value) => isListOf(value, (name) => typeof name === 'string')],
  slotProps: [
    "the props by each slot's name, as in { default: { row } }",
    (value) => isRecord(value) && isListOf(Object.values(value).flat(), isRecord),
  ],
}

/** What a component declares under one option, with what it takes from `extends` and `mixins`. */
function declared(component: object, option: 'props' | 'emits' | 'methods'): Options {
  const { extends: base, mixins = [], [option]: own } = optionsOf(component) ?? {}
  const inherited = [base, ...mixins].filter(Boolean).map((one) => declared(one, option))
  return Object.assign(
    {},
    ...inherited,
    Array.isArray(own) ? Object.fromEntries(own.map((name) => [name, null])) : own,
  )
}

function renderSlots(
  name: string,
  slots: Slots,
  slotProps: StubComponentOptions['slotProps'] = {},
): VNode[][] {
  return Object.entries(slots).flatMap(([slot, render]) =>
    [slotProps[slot] ?? {}].flat().map((props) => {
      try {
        return render?.(props) ?? []
      } catch (error) {
        if (slotProps[slot]) throw error
        throw copyError(
          error,
          `The stub of ${name} rendered the slot "${slot}" with no props.\n` +
            `If that slot needs some, give them: stubComponent(${name}, { slotProps: { ${/^\w+$/.test(slot) ? slot : `'${slot}'`}: { … } } }).`,
        )
      }
    }),
  )
}

/** Makes stubs of components. */
export function stubs(kernel: Services, libraries: Libraries) {
  function stub(component: object, options: StubComponentOptions = {}): object {
    checkArgument('stubComponent', component, [
      'a component',
      (value) => Object(value) === value && !Array.isArray(value),
    ])
    validate('stubComponent', options, rules)
    const real = optionsOf(component)
    if (!real || 'then' in real || 'default' in real)
      throw new TypeError(
        'stubComponent takes the component itself, but got a lazy component, a promise or a module.\nImport it: import Chart from "./Chart.vue".',
      )
    const { h } = libraries.newest.get('vue')
    const known = nameOf({ type: real })
    const name = known === 'a component' ? 'Anonymous' : known
    const tag = `${name
      .replace(/\B[A-Z]/g, '-$&')
      .replace(/[^\w-]/g, '-')
      .toLowerCase()}-stub`

    const methods = [...Object.keys(declared(real, 'methods')), ...(options.expose ?? [])]
    const made = [...new Set(methods)].map((method) => [method, kernel.spies.create(() => {})] as const)
    for (const [, spy] of made) {
      kernel.scope.defer(spy.release)
      kernel.putBackAfterEach(spy.snapshot)
    }
    const emits = declared(real, 'emits')

    return {
      name,
      props: declared(real, 'props'),
      emits: Object.keys(emits).length > 0 ? emits : undefined,
      methods: Object.fromEntries(
        made.map(([method, { fn }]) => [method, (...args: unknown[]) => fn(...args)]),
      ),
      spies: Object.fromEntries(made.map(([method, { fn }]) => [method, fn])),
      setup:
        (props: Options, { slots }: { slots: Slots }) =>
        () => {
          // `^` makes Vue set an attribute, also for a name such as `innerHTML` or `style`.
          const shown = Object.entries(props).filter(
            ([, value]) => value === true || /string|number/.test(typeof value),
          )
          const attributes = Object.fromEntries(
            shown.map(([key, value]) => [`^${key.toLowerCase()}`, String(value)]),
          )
          return h(tag, attributes, renderSlots(name, slots, options.slotProps))
        },
    }
  }

  return { stub }
}
