import type { ComponentOptions } from 'vue'
import { featureFor } from '../../kernel/current'
import type { Spied } from '../../kernel/spy-types'

/**
 * @example
 * stubComponent(DataTable, { expose: ['reload'], slotProps: { row: [{ user: ada }, { user: ben }] } })
 */
export interface StubComponentOptions<Exposed extends string = string> {
  /** More methods to make spies of: those that `defineExpose` or a `setup` gives, which a stub cannot find by itself. */
  expose?: readonly Exposed[]
  /** By a slot's name, the props to render it with. A list renders the slot once for each item. */
  slotProps?: Record<string, object | readonly object[]>
}

type MethodsOf<Component> = Component extends { methods?: infer Methods }
  ? 0 extends 1 & Methods
    ? string
    : keyof NonNullable<Methods> & string
  : never
type AnySpy = Spied<(...args: unknown[]) => unknown>

/**
 * A component for `global.stubs`, with its methods as spies.
 *
 * @example
 * stub.spies.validate.mockResolvedValue(true)
 */
export type ComponentStub<Method extends string = string> = ComponentOptions & {
  spies: Record<Method, AnySpy> & Record<string, AnySpy>
}

/**
 * Makes a stub that has a component's props and events, and renders every slot. Its methods are spies, which are reset
 * after each test.
 *
 * @example
 * const Form = stubComponent(UserForm, { expose: ['validate'] })
 * mount(Settings, { global: { stubs: { UserForm: Form } } })
 * expect(Form.spies.validate).toHaveBeenCalled()
 */
export function stubComponent<Component extends object, Exposed extends string = never>(
  component: Component,
  options?: StubComponentOptions<Exposed>,
): ComponentStub<Exposed | MethodsOf<Component>> {
  return featureFor<{ stub: typeof stubComponent }>('stubs', 'stubComponent()').stub(component, options)
}
