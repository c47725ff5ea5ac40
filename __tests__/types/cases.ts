// Compiled, never run, once for each `expect`. A line under `@ts-expect-error` must not compile.
import { mount } from '@vue/test-utils'
import {
  answerPrompt,
  getPage,
  injectPlugin,
  injectRouter,
  mockActionContext,
  mockInjection,
  mockRouter,
  mockStore,
  mountApp,
  mountComposable,
  mountSuspended,
  stubComponent,
  type VueEnvironmentOptions,
} from 'vitest-environment-vue'
import { matchers } from 'vitest-environment-vue/matchers'
import { createJestPreset } from 'vitest-environment-vue/presets'
import { defineComponent, type DefineComponent, type InjectionKey } from 'vue'
import type { Router } from 'vue-router'

// What the compiler makes of `defineEmits<…>()`.
declare const Checkout: DefineComponent<
  {},
  {},
  {},
  {},
  {},
  {},
  {},
  {
    paid: (receipt: { total: number }) => any
    'item-moved': (from: number, to: number) => any
    closed: () => any
  }
>
const wrapper = mount(Checkout)

expect(wrapper).toHaveEmitted()
expect(wrapper).toHaveEmitted('paid')
expect(wrapper).toHaveEmitted('paid', { total: 3 })
expect(wrapper).toHaveEmitted('paid', { total: expect.any(Number) })
expect(wrapper).toHaveEmitted('paid', expect.objectContaining({ total: 3 }))
expect(wrapper).not.toHaveEmitted('itemMoved', 1, 2)
expect(wrapper.vm).toHaveLastEmitted('item-moved', 1, 2)
expect(wrapper).toHaveEmittedTimes('closed', 1)
expect(wrapper).toHaveEmittedInOrder(['closed', ['paid', { total: 3 }]])
// @ts-expect-error a misspelt event
expect(wrapper).toHaveEmitted('payed')
// @ts-expect-error under .not too
expect(wrapper).not.toHaveEmitted('payed')
// @ts-expect-error a wrong payload
expect(wrapper).toHaveEmitted('paid', { total: '3' })
// @ts-expect-error too few arguments
expect(wrapper).toHaveNthEmitted(1, 'item-moved', 1)
// @ts-expect-error another event's payload
expect(wrapper).toHaveLastEmitted('closed', { total: 3 })
// @ts-expect-error a misspelt event in a count
expect(wrapper).toHaveEmittedTimes('close', 1)
// @ts-expect-error a misspelt event in a list
expect(wrapper).toHaveEmittedInOrder(['closed', 'payed'])

const named = mount(defineComponent({ emits: ['picked'] }))
expect(named).toHaveEmitted('picked', 1, 'any payload')
// @ts-expect-error names declared in an array are known too
expect(named).toHaveEmitted('pickd')

expect(mount(defineComponent({ template: '<p />' }))).toHaveEmitted('anything', 1)
expect(wrapper.findComponent({ name: 'Child' })).toHaveEmitted('anything', 1)
expect(wrapper as any).toHaveEmitted('anything', 1)
expect(wrapper as unknown).toHaveEmitted('anything', 1)

expect(wrapper).toHaveCommitted('cart/add', { id: 1 })
expect(wrapper).toHaveDispatchedInOrder(['a', ['b', 1, 2]])
expect(wrapper).toHaveNavigatedTo({ name: 'item', params: { id: 3 } })
expect(wrapper).toHaveRedirected(/admin/, expect.stringContaining('login'))
expect(wrapper).toHaveWarned(/prop/)
// @ts-expect-error a location has no such part
expect(wrapper).toBeAtRoute({ parms: {} })
// @ts-expect-error a count is needed
expect(wrapper).toHaveCommittedTimes('cart/add')

const store = mockStore({
  state: { cart: { items: [1] } },
  mutations: { add: (state: { items: number[] }, id: number) => state.items.push(id) },
})
store.state.cart.items[0]?.toFixed()
store.dispatch.mockResolvedValue(1)
store.getters['cart/total'] = 3
mockStore({ state: () => ({ count: 1 }) }).state.count++
mockActionContext({ state: { count: 1 } }).state.count++
// @ts-expect-error the state is inferred
store.state.cart.items = ['one']
// @ts-expect-error a misspelt option
mockStore({ geters: {} })

const router: Router = mockRouter({ initialLocation: { name: 'item' }, guards: false })
injectRouter(router).push.mockClear()
// @ts-expect-error routes are a list
mockRouter({ routes: {} })

const key: InjectionKey<{ count: number }> = Symbol('key')
mockInjection(key, () => ({ count: 1 }))().count++

const mounted = mountComposable(() => ({ count: 1 }), { provide: { [key as symbol]: { count: 2 } } })
mounted.result.count++
expect(mounted).toHaveEmitted('any')
// @ts-expect-error the result is typed
mounted.result.count.trim()

injectPlugin(() => ({ install() {}, locale: 'en' }))().locale.trim()
injectPlugin(() => [{ install() {} }, { ripple: true }])
// @ts-expect-error a plugin has `install`
injectPlugin(() => ({ locale: 'en' }))

const Profile = defineComponent({ props: { id: { type: Number, required: true } }, emits: ['loaded'] })
export async function suspended() {
  const profile = await mountSuspended(Profile, { props: { id: 1 } })
  profile.props('id').toFixed()
  expect(profile).toHaveEmitted('loaded')
  // @ts-expect-error not one of its events
  expect(profile).toHaveEmitted('laoded')
  // @ts-expect-error the prop is a number
  await profile.setProps({ id: 'one' })
  // @ts-expect-error the same when mounting
  await mountSuspended(Profile, { props: { id: 'one' } })
}

expect(window).toHaveNavigatedTo('https://pay.test/')
expect.extend(matchers)
createJestPreset({ customElements: [/^ion-/] })
export const options: VueEnvironmentOptions = {
  cleanup: { dom: false, listeners: true },
  browserApis: { canvas: true },
  strictNames: true,
  // @ts-expect-error not one of the three values
  leaks: true,
}

// As Vuetify's generic components are typed: one event is declared only by its listener prop.
declare const Select: DefineComponent<
  { label?: string; 'onUpdate:modelValue'?: (value: string) => void },
  {},
  {},
  {},
  {},
  {},
  {},
  { open: () => any }
>
expect(mount(Select)).toHaveEmitted('update:modelValue', 'pear')
// @ts-expect-error
expect(mount(Select)).toHaveEmitted('update:modelValu')

declare const appRouter: Router
void mountApp(Checkout, {
  router: appRouter,
  url: '/',
  global: { stubs: { Checkout: stubComponent(Checkout) } },
}).then((app) => {
  expect(app).toHaveEmitted('closed')
  expect(app).toHaveNavigatedTo({ path: '/', replace: true })
  expect(app).toHaveRequested('GET /a', { query: { page: 2 }, status: expect.any(Number) })
  expect(app).toHaveRequestedTimes(/a/, { body: null }, 2)
  expect(app).toHaveRequestedInOrder(['/a', ['/b', { status: 200 }]])
  expect(window).toHavePrompted(/Sure/)
  // @ts-expect-error
  expect(app).toHaveEmitted('nope')
  // @ts-expect-error
  expect(app).toHaveRequested('/a', { method: 'GET' })
})
void getPage().get('button').trigger('click')
stubComponent(Checkout, { expose: ['focus'] }).spies.focus.mockReturnValue(1)
answerPrompt('Ada')
// @ts-expect-error
void mountApp(Checkout, { url: 1 })
// @ts-expect-error
answerPrompt()
