import type { Pinia } from 'pinia'
import type { RunnerSpy } from '../../environment/kernel/host'
import { isSpy, isUsersSpy } from '../../environment/kernel/spies'
import { readStoreCall, type Call, type StoreMethod } from '../../environment/libraries/call'
import { insideOf, isPinia, isPiniaAction, piniaOfStore } from '../../environment/libraries/pinia'
import { propertyOf, rawOf, type Instance } from '../../environment/libraries/vue'
import { isVuexStore } from '../../environment/libraries/vuex'
import { CannotKnow } from '../cannot-know'
import type { Names } from '../check-name'
import { findRuntime } from '../runtime'
import { findComponent, refuseOtherVue, wrongSubject } from './component'
import { whyUnused } from './unused'

interface Reading extends Names {
  calls: Call[]
  /** For one Pinia store, whose actions may be asked for without it. */
  prefix?: string
  /** Functions of a Pinia store that are no actions, so that Pinia does not see their calls. */
  unseen?: string[]
  /** The ids of the Pinia stores that exist. */
  ids?: string[]
  /** All its calls are Vuex's. */
  hasOnePayload?: boolean
  whyUnused?: string
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** The calls of a user's spy that did not go on to the store, where they were recorded. */
function callsOf(spy: RunnerSpy, records: Call[], read: (args: unknown[]) => Call): Call[] {
  const recorded = new Set(records.map(({ via }) => via))
  return spy.mock.calls.flatMap((args, index) =>
    recorded.has(args) ? [] : { ...read(args), order: spy.mock.invocationCallOrder[index] },
  )
}

function readVuex(store: object, kind: StoreMethod): Reading {
  const { vuex } = findRuntime() ?? {}
  const records = vuex?.callsOf(store, kind)
  const method: unknown = Reflect.get(store, kind)
  const spied = isUsersSpy(method)
    ? callsOf(method, records ?? [], (args) => readStoreCall(kind, args))
    : undefined
  if (records || spied)
    return {
      calls: [...(records ?? []), ...(spied ?? [])],
      names: [],
      areAll: false,
      hasOnePayload: true,
      ...vuex?.namesOf(store, kind),
    }
  throw new CannotKnow(
    isVuexStore(store) || isSpy(method)
      ? 'this store is not being recorded.\nMount a component with it, or call injectStore(store), before the code under test runs.'
      : `this store's \`${kind}\` is not a spy, so its calls are unknown.\nMake it one, or use mockStore() or mockActionContext().`,
  )
}

/** Of one store, if an id is given. A Pinia cannot know the stores that nobody has used yet. */
function readPinia(pinia: Pinia, only?: string): Reading {
  const records = findRuntime()?.pinia.callsOf(pinia)
  if (!records && !insideOf(pinia)._testing) {
    throw new CannotKnow(
      'this Pinia is not being recorded.\nMount a component with it, or make it the active one in a `beforeEach`, before the code under test runs.',
    )
  }
  const actions = [...insideOf(pinia)._s].flatMap(([by, store]) =>
    Object.entries(Object.getOwnPropertyDescriptors(rawOf(store))).flatMap(([action, { value }]) =>
      typeof value === 'function'
        ? {
            by,
            name: `${by}/${action}`,
            value,
            isAction: !action.startsWith('$') && (isSpy(value) || isPiniaAction(store, action)),
          }
        : [],
    ),
  )
  const stubbed = actions.flatMap(({ by, name, value, isAction }) =>
    isUsersSpy(value) && isAction
      ? callsOf(value, records ?? [], (args) => ({ kind: 'dispatch', name, args, by }))
      : [],
  )
  const isMeant = ({ by }: { by?: unknown }): boolean => only === undefined || by === only
  const [names, unseen] = [true, false].map((wanted) =>
    actions.flatMap((one) => (isMeant(one) && one.isAction === wanted ? one.name : [])),
  ) as [string[], string[]]
  return {
    calls: [...(records ?? []), ...stubbed].filter(isMeant),
    names,
    unseen,
    ids: only ? undefined : [...insideOf(pinia)._s.keys()],
    areAll: only !== undefined || names.length > 0,
    prefix: only && `${only}/`,
  }
}

/** Every store that the component can reach. */
function readComponent(instance: Instance, kind: StoreMethod): Reading {
  const { app, provides } = instance.appContext
  const runtime = findRuntime()
  const provided = Reflect.ownKeys(provides)
    .map((key) => provides[key])
    .filter(isObject)
  const isStore = (value: object): boolean =>
    isVuexStore(value) ||
    (kind in value &&
      typeof Reflect.get(value, kind) === 'function' &&
      ('state' in value || 'getters' in value || isSpy(Reflect.get(value, kind))))
  const mocked = [propertyOf(instance, '$store')].filter(isObject)
  const stores = new Set([...mocked, ...provided.filter(isStore)].map(rawOf))
  const pinia =
    kind === 'dispatch' && app
      ? (runtime?.pinia.piniaOf(app) ?? [app.config.globalProperties.$pinia].find(isPinia))
      : undefined
  if (stores.size === 0 && !pinia) {
    refuseOtherVue(instance, 'store')
    throw new CannotKnow(
      `this component has no ${kind === 'commit' ? 'Vuex store' : 'store'}.\nCall mockStore() before mounting it, or install the app's own store with \`global.plugins\`.`,
    )
  }
  const fromVuex = [...stores].map((store) => readVuex(store, kind))
  const readings = [...fromVuex, ...(pinia ? [readPinia(pinia)] : [])]
  const calls = readings.flatMap((reading) => reading.calls)
  if (calls.length === 0 && runtime?.libraries.isMocked('vuex', 'useStore')) {
    throw new CannotKnow(
      "this test file mocks `useStore`, so the component may have used that mock.\nRemove the mock of 'vuex', or pass the store that the mock returns.",
    )
  }
  // A Vuex store that accepts any type and got none is not in use.
  const names = readings.flatMap((reading) => reading.names)
  return {
    ...readings.at(-1),
    hasOnePayload: stores.size > 0 && !(pinia && insideOf(pinia)._s.size > 0),
    calls,
    names,
    areAll:
      names.length > 0 && fromVuex.every((one) => one.areAll || one.calls.length + one.names.length === 0),
  }
}

function readSubject(subject: unknown, kind: StoreMethod): Reading {
  const component = findComponent(subject)
  if (component) return readComponent(component.instance, kind)
  const pinia = isPinia(subject) ? subject : isObject(subject) ? piniaOfStore(subject) : undefined
  if (pinia && kind === 'commit')
    throw new CannotKnow(
      "Pinia has no mutations.\nUse toHaveDispatched('storeId/action'), or assert on the state.",
    )
  const runtime = findRuntime()
  if (pinia) {
    const reading = readPinia(pinia, pinia === subject ? undefined : Reflect.get(subject as object, '$id'))
    return {
      ...reading,
      whyUnused: whyUnused('Pinia', pinia, (one) => Boolean(runtime!.pinia.callsOf(one)?.length)),
    }
  }
  if (!isObject(subject) || !('commit' in subject || 'dispatch' in subject))
    return wrongSubject(subject, `, a store, or an object whose \`${kind}\` is a spy`)
  const hasRecords = (one: object): boolean => Boolean(runtime!.vuex.callsOf(one, kind)?.length)
  return {
    ...readVuex(subject, kind),
    whyUnused: isVuexStore(subject) ? whyUnused('store', rawOf(subject), hasRecords) : undefined,
  }
}

export function readStore(subject: unknown, kind: StoreMethod): Reading {
  const reading = readSubject(subject, kind)
  reading.calls.sort((a, b) => a.order! - b.order!)
  return reading
}
