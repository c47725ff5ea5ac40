import type { PiniaStores } from './stores'

type StoreOf<Declared> = Declared extends (...args: never[]) => infer Store ? Store : Declared

/** Each declared store, as a union; `never` where there is none. */
export type DeclaredStore = StoreOf<PiniaStores[keyof PiniaStores]>

/** A list, a date, a map or a set takes the place of the real one, and an object is merged into it. */
type Merged<Value> = Value extends
  readonly unknown[] | Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Function
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Merged<Value[Key]> }
    : Value

type StatesOf<Stores> = {
  [Store in Stores as Store extends { $id: infer Id extends string } ? Id : never]?: Store extends {
    $state: infer State
  }
    ? Merged<State>
    : never
}

export type PiniaState = [DeclaredStore] extends [never] ? Record<string, object> : StatesOf<DeclaredStore>

/** `[name, ...args]` for each action of each store, with the store's id before the name. `Other` is another such prefix. */
export type ActionsOf<Store, Other extends string = never> = Store extends { $id: infer Id extends string }
  ? {
      [Name in keyof Store & string]-?: Name extends `$${string}` | '_hotUpdate'
        ? never
        : Store[Name] extends (...args: infer Args) => unknown
          ? [name: `${`${Id}/` | Other}${Name}`, ...args: Args]
          : never
    }[keyof Store & string]
  : never
