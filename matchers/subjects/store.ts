import type { Pinia } from 'pinia'
import { findRuntime } from '../../environment/current-runtime'
import type { RunnerSpy } from '../../environment/kernel/host'
import { isPinia, isTestingPinia, piniaOfStore, storesOf } from '../../environment/libraries/pinia'
import { propertyOf, rawOf, type Instance } from '../../environment/libraries/vue'
import { isVuexStore } from '../../environment/libraries/vuex'
import { readStoreCall, type Call } from '../../environment/libraries/call'
import { isSpy, isUsersSpy } from '../../environment/kernel/spies'
import type { StoreMethod, StoreRecord } from '../../environment/features/vuex/store-recorder'
import { CannotKnow } from '../define-matcher'
import { findComponent, wrongSubject } from './component'

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** The calls of a user's spy that did not go on to the store, where they were recorded. */
function callsOf(spy: RunnerSpy, records: StoreRecord[], read: (args: unknown[]) => Call): Call[] {
  const recorded = new Set(records.map(({ via }) => via))
  return spy.mock.calls.flatMap((args, index) =>
    recorded.has(args) ? [] : { ...read(args), order: spy.mock.invocationCallOrder[index] },
  )
}

function readVuex(store: object, kind: StoreMethod): Call[] {
  const recorder = findRuntime()?.stores.recorderOf(store)
  const method: unknown = Reflect.get(store, kind)
  const records = recorder?.read(kind) ?? []
  if (isUsersSpy(method)) {
    const calls = callsOf(method, records, (args) => {
      const [name, payload] = readStoreCall(args)
      return { name, args: [payload] }
    })
    return [...records, ...calls]
  }
  if (recorder) return records
  throw new CannotKnow(
    isVuexStore(store) || isSpy(method)
      ? 'this store is not being recorded.\nMount a component with it, or call injectStore(store), before the code under test runs.'
      : `this store's \`${kind}\` is not a spy, so its calls are unknown.\nMake it one, or use mockStore() or mockActionContext().`,
  )
}

function readPinia(pinia: Pinia): Call[] {
  const recorder = findRuntime()?.pinias.recorderOf(pinia)
  if (!recorder && !isTestingPinia(pinia)) {
    throw new CannotKnow(
      'this Pinia is not being recorded.\nMount a component with it, or make it the active one in a `beforeEach`, before the code under test runs.',
    )
  }
  const records = recorder?.read('dispatch') ?? []
  const stubbed = [...storesOf(pinia)].flatMap(([id, store]) =>
    Object.entries(Object.getOwnPropertyDescriptors(rawOf(store))).flatMap(([action, { value }]) =>
      isSpy(value) && !action.startsWith('$')
        ? callsOf(value, records, (args) => ({ name: `${id}/${action}`, args }))
        : [],
    ),
  )
  return [...records, ...stubbed]
}

/** Every store that the component can reach. */
function readComponent(instance: Instance, kind: StoreMethod): Call[] {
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
      ? (runtime?.pinias.piniaOf(app) ?? [app.config.globalProperties.$pinia].find(isPinia))
      : undefined
  if (stores.size === 0 && !pinia) {
    throw new CannotKnow(
      `this component has no ${kind === 'commit' ? 'Vuex store' : 'store'}.\nCall mockStore() before mounting it, or install the app's own store with \`global.plugins\`.`,
    )
  }
  const calls = [...[...stores].flatMap((store) => readVuex(store, kind)), ...(pinia ? readPinia(pinia) : [])]
  if (calls.length === 0 && runtime?.libraries.isMocked('vuex', 'useStore')) {
    throw new CannotKnow(
      "this test file mocks `useStore`, so the component may have used that mock.\nRemove the mock of 'vuex', or pass the store that the mock returns.",
    )
  }
  return calls
}

function readSubject(subject: unknown, kind: StoreMethod): Call[] {
  const component = findComponent(subject)
  if (component) return readComponent(component.instance, kind)
  const pinia = isPinia(subject) ? subject : isObject(subject) ? piniaOfStore(subject) : undefined
  if (pinia) {
    if (kind === 'commit')
      throw new CannotKnow(
        "Pinia has no mutations.\nUse toHaveDispatched('storeId/action'), or assert on the state.",
      )
    const prefix = pinia === subject ? '' : `${Reflect.get(subject as object, '$id')}/`
    return readPinia(pinia).filter(({ name }) => name.startsWith(prefix))
  }
  const looksLikeStore = isObject(subject) && ('commit' in subject || 'dispatch' in subject)
  return looksLikeStore
    ? readVuex(subject, kind)
    : wrongSubject(subject, `, a store, or an object whose \`${kind}\` is a spy`)
}

export function readStoreCalls(subject: unknown, kind: StoreMethod): Call[] {
  return readSubject(subject, kind).sort((a, b) => a.order! - b.order!)
}
