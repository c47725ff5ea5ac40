import type { ActionsOf, DeclaredStore } from '../environment/features/pinia/declared-stores'
import type { ExpectedLocation } from './location-types'

export type { ExpectedLocation }

type AnyArguments = unknown[]

/** Each signature of an overloaded function, as a union. TypeScript shows only the last, so they are peeled off in turn. */
type Overloads<F, Seen = unknown> = F extends (...args: infer Args) => infer Result
  ? Seen extends F
    ? never
    : Overloads<Seen & F, Seen & ((...args: Args) => Result) & Pick<F, keyof F>> | ((...args: Args) => Result)
  : never

type Signatures<F> = Exclude<Overloads<(() => never) & F>, F extends () => never ? never : () => never>
type CallsOf<F> =
  Signatures<F> extends infer One ? (One extends (...args: infer Args) => unknown ? Args : never) : never

type EmitOf<Subject> = Subject extends { vm: { $emit: infer F } }
  ? F
  : Subject extends { $emit: infer F }
    ? F
    : never

type PropsOf<Subject> = Subject extends { vm: { $props: infer Props } }
  ? Props
  : Subject extends { $props: infer Props }
    ? Props
    : never

/** Events that only a listener prop declares, as `update:modelValue` of Vuetify's generic components. */
type ListenedCalls<Props, Declared> = {
  [Key in keyof Props & string]: Key extends `on${infer Name}`
    ? Name extends Uncapitalize<Name> | `Vnode${string}`
      ? never
      : Uncapitalize<Name> extends Camel<Declared>
        ? never
        : NonNullable<Props[Key]> extends (...args: infer Args) => unknown
          ? [Uncapitalize<Name>, ...Args]
          : never
    : never
}[keyof Props & string]

type FirstOf<Call> = Call extends [infer Name, ...AnyArguments] ? (string extends Name ? never : Name) : never

type Camel<S> = S extends `${infer Head}-${infer Tail}` ? `${Head}${Capitalize<Camel<Tail>>}` : S
type Kebab<S> = S extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : S

/** A value in which any part may be an asymmetric matcher, such as `expect.any(Number)`. */
type Matchable<T> =
  | { asymmetricMatch(other: unknown): boolean }
  | (T extends (...args: never[]) => unknown
      ? T
      : T extends object
        ? T | { [Key in keyof T]: Matchable<T[Key]> }
        : T)

/** Test Utils adds a signature that takes any name to every component's own, so that one is left out. */
type Spelled<Call> = Call extends [infer Name, ...infer Args]
  ? string extends Name
    ? never
    : | [name: Name | Camel<Name> | Kebab<Name>]
      | [name: Name | Camel<Name> | Kebab<Name>, ...args: { [Index in keyof Args]: Matchable<Args[Index]> }]
  : never

/** `[name, ...args]` for each event that the subject declares; anything, if it declares none. */
type EventOf<Subject> = 0 extends 1 & Subject
  ? [name: string, ...args: AnyArguments]
  : [Spelled<CallsOf<EmitOf<Subject>>>] extends [never]
    ? [name: string, ...args: AnyArguments]
    : Spelled<CallsOf<EmitOf<Subject>> | ListenedCalls<PropsOf<Subject>, FirstOf<CallsOf<EmitOf<Subject>>>>>

type NameOf<Subject> =
  EventOf<Subject> extends infer Event ? (Event extends [infer Name, ...AnyArguments] ? Name : never) : never
type StoreItem = string | readonly [type: string, ...args: AnyArguments]

type AnyAction = [type: string, ...args: AnyArguments]
type WithPatterns<Call> = Call extends [infer Name, ...infer Args]
  ? [type: Name] | [type: Name, ...args: { [Index in keyof Args]: Matchable<Args[Index]> }]
  : never

/** `[name, ...args]` for each action of the declared Pinia stores. Anything, if none is declared or the subject is Vuex's. */
type ActionOf<Subject> = [DeclaredStore] extends [never]
  ? AnyAction
  : 0 extends 1 & Subject
    ? AnyAction
    : [Subject] extends [{ $id: string }]
      ? WithPatterns<ActionsOf<Subject, ''>>
      : [Subject] extends [{ dispatch: unknown } | { commit: unknown }]
        ? AnyAction
        : WithPatterns<ActionsOf<DeclaredStore>>
type ActionName<Subject> = ActionOf<Subject>[0]

/**
 * What else to compare of a request. Any value may be an asymmetric matcher.
 *
 * @example
 * expect(app).toHaveRequested('POST /api/users', { body: { name: 'Ada' }, status: 201 })
 */
export interface RequestDetails {
  /** The whole query. `2` equals `'2'`. */
  query?: object
  /** JSON as its value, a form as an object, a text, a RegExp, or `null` for no body. */
  body?: unknown
  /** Some of the headers, in any letter case. `null` stands for one that is absent. */
  headers?: object
  /** The status of the answer. The matcher throws while there is none yet. */
  status?: Matchable<number>
}

/** `'/api/users'`, `'GET /api/users'`, a whole URL, or a RegExp. */
type Request = string | RegExp | URL
type RequestOf = [request: Request] | [request: Request, details: RequestDetails]

/** The matchers, as `expect` offers them. `R` is what a matcher returns, and `Subject` is what `expect` was given. */
export interface VueMatchers<R, Subject = unknown> {
  /**
   * The component emitted this event, with these arguments if any are given; without a name, any event.
   * @example expect(wrapper).toHaveEmitted('paid', { total: 3 })
   */
  toHaveEmitted(...event: [] | EventOf<Subject>): R
  /**
   * The component emitted this event, or events of any name, exactly so often.
   * @example expect(wrapper).toHaveEmittedTimes('paid', 1)
   */
  toHaveEmittedTimes(...args: [count: number] | [name: NameOf<Subject>, count: number]): R
  /**
   * The last event of this name had these arguments.
   * @example expect(wrapper).toHaveLastEmitted('update:modelValue', 'pear')
   */
  toHaveLastEmitted(...event: EventOf<Subject>): R
  /**
   * The nth event of this name, from 1, had these arguments.
   * @example expect(wrapper).toHaveNthEmitted(2, 'select', 7)
   */
  toHaveNthEmitted(n: number, ...event: EventOf<Subject>): R
  /**
   * These events came in this order; others may lie between.
   * @example expect(wrapper).toHaveEmittedInOrder(['start', ['done', 3]])
   */
  toHaveEmittedInOrder(events: readonly (NameOf<Subject> | Readonly<EventOf<Subject>>)[]): R
  /**
   * This mutation was committed, with this payload if one is given; without a type, any mutation.
   * @example expect(wrapper).toHaveCommitted('cart/add', { id: 3 })
   */
  toHaveCommitted(...args: [] | [type: string, payload?: unknown]): R
  /**
   * This mutation, or mutations of any type, were committed exactly so often.
   * @example expect(wrapper).toHaveCommittedTimes('cart/add', 2)
   */
  toHaveCommittedTimes(...args: [count: number] | [type: string, count: number]): R
  /**
   * The last mutation of this type had this payload.
   * @example expect(wrapper).toHaveLastCommitted('cart/add', { id: 3 })
   */
  toHaveLastCommitted(type: string, payload?: unknown): R
  /**
   * The nth mutation of this type, from 1, had this payload.
   * @example expect(wrapper).toHaveNthCommitted(2, 'cart/add', { id: 3 })
   */
  toHaveNthCommitted(n: number, type: string, payload?: unknown): R
  /**
   * These mutations came in this order; others may lie between.
   * @example expect(wrapper).toHaveCommittedInOrder(['cart/clear', ['cart/add', { id: 3 }]])
   */
  toHaveCommittedInOrder(mutations: readonly StoreItem[]): R
  /**
   * This action was dispatched, with this payload if one is given; without a type, any action. A Pinia action is `'storeId/action'`.
   * @example expect(wrapper).toHaveDispatched('cart/checkout', { id: 3 })
   */
  toHaveDispatched(...args: [] | ActionOf<Subject>): R
  /**
   * This action, or actions of any type, were dispatched exactly so often.
   * @example expect(wrapper).toHaveDispatchedTimes('cart/checkout', 2)
   */
  toHaveDispatchedTimes(...args: [count: number] | [type: ActionName<Subject>, count: number]): R
  /**
   * The last action of this type had this payload.
   * @example expect(wrapper).toHaveLastDispatched('cart/checkout', { id: 3 })
   */
  toHaveLastDispatched(...action: ActionOf<Subject>): R
  /**
   * The nth action of this type, from 1, had this payload.
   * @example expect(wrapper).toHaveNthDispatched(2, 'cart/checkout', { id: 3 })
   */
  toHaveNthDispatched(n: number, ...action: ActionOf<Subject>): R
  /**
   * These actions came in this order; others may lie between.
   * @example expect(wrapper).toHaveDispatchedInOrder(['cart/clear', ['cart/checkout', { id: 3 }]])
   */
  toHaveDispatchedInOrder(actions: readonly (ActionName<Subject> | Readonly<ActionOf<Subject>>)[]): R
  /**
   * A navigation finished at this location.
   * @example expect(wrapper).toHaveNavigatedTo({ name: 'receipt', params: { id: 7 } })
   */
  toHaveNavigatedTo(location: ExpectedLocation): R
  /**
   * Exactly so many navigations finished.
   * @example expect(wrapper).toHaveNavigatedTimes(0)
   */
  toHaveNavigatedTimes(count: number): R
  /**
   * The last navigation that finished did so at this location.
   * @example expect(wrapper).toHaveLastNavigatedTo('/cart')
   */
  toHaveLastNavigatedTo(location: ExpectedLocation): R
  /**
   * The nth navigation that finished, from 1, did so at this location.
   * @example expect(wrapper).toHaveNthNavigatedTo(1, '/cart')
   */
  toHaveNthNavigatedTo(n: number, location: ExpectedLocation): R
  /**
   * Navigations finished at these locations in this order; others may lie between.
   * @example expect(wrapper).toHaveNavigatedInOrder(['/cart', { name: 'receipt' }])
   */
  toHaveNavigatedInOrder(locations: readonly ExpectedLocation[]): R
  /**
   * The router is at this location now.
   * @example expect(wrapper).toBeAtRoute('/login')
   */
  toBeAtRoute(location: ExpectedLocation): R
  /**
   * A navigation to `from` ended at `to`, by a guard or a route's `redirect`.
   * @example expect(wrapper).toHaveRedirected('/admin', '/login')
   */
  toHaveRedirected(from: ExpectedLocation, to: ExpectedLocation): R
  /**
   * A guard refused a navigation to this location.
   * @example expect(wrapper).toHaveBlockedNavigationTo('/cart')
   */
  toHaveBlockedNavigationTo(location: ExpectedLocation): R
  /**
   * The test sent this request by `fetch` or XHR, with these details if any are given; without one, any request.
   * @example expect(app).toHaveRequested('DELETE /api/users/7', { status: 204 })
   */
  toHaveRequested(...args: [] | RequestOf): R
  /**
   * This request, or requests of any kind, were sent exactly so often.
   * @example expect(app).toHaveRequestedTimes('GET /api/users', 2)
   */
  toHaveRequestedTimes(...args: [count: number] | [...RequestOf, count: number]): R
  /**
   * The last request to this URL had these details. With no details or query, the last of all requests was this one.
   * @example expect(app).toHaveLastRequested('GET /api/users', { query: { page: 2 } })
   */
  toHaveLastRequested(...args: RequestOf): R
  /**
   * The nth request to this URL, from 1, had these details. With no details or query, the nth of all requests was this one.
   * @example expect(app).toHaveNthRequested(2, 'GET /api/users', { query: { page: 2 } })
   */
  toHaveNthRequested(n: number, ...args: RequestOf): R
  /**
   * These requests were sent in this order; others may lie between.
   * @example expect(app).toHaveRequestedInOrder([['POST /api/users', { status: 201 }], 'GET /api/users'])
   */
  toHaveRequestedInOrder(requests: readonly (Request | Readonly<RequestOf>)[]): R
  /**
   * The page called `alert`, `confirm` or `prompt` with a text that contains this one; without one, with any.
   * @example expect(app).toHavePrompted('Delete this user?')
   */
  toHavePrompted(text?: string | RegExp): R
  /**
   * Vue or Vue Router gave a warning with this text; without one, any warning. It claims that warning for `failOnWarn`.
   * @example expect(wrapper).toHaveWarned('Missing required prop')
   */
  toHaveWarned(text?: string | RegExp): R
  /**
   * A handler, hook, watcher or render threw an error with this text or class; without one, any error. `failOnError` then
   * lets that error pass.
   * @example expect(wrapper).toHaveErrored('Out of stock')
   */
  toHaveErrored(expected?: string | RegExp | (abstract new (...args: never[]) => unknown)): R
}
