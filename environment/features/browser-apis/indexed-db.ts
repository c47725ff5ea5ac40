// The one file that touches fake-indexeddb's private parts. Its public way to start afresh is a new factory, which
// would leave a module's open connection with the last test's records.
import type { Undo } from '../../kernel/undo'
import { adoptDomException } from './localize'
import type { Page } from './page'

interface Store {
  keyGenerator: { num: number } | null
  records: { values(): Iterable<object> }
  clear(): void
  storeRecord(record: object, noOverwrite: boolean): void
}

interface Database {
  version: number
  connections: unknown[]
  rawObjectStores: Map<string, Store>
}

function fill(store: Store, records: readonly object[], lastKey = 0): void {
  store.clear()
  for (const record of records) store.storeRecord(record, false)
  if (store.keyGenerator) store.keyGenerator.num = lastKey
}

function snapshot(database: Database): Undo {
  const { version } = database
  const stores = [...database.rawObjectStores].map(
    ([name, store]) => [name, store, [...store.records.values()], store.keyGenerator?.num] as const,
  )
  return () => {
    Object.assign(database, {
      version,
      rawObjectStores: new Map(stores.map(([name, store]) => [name, store])),
    })
    for (const [, store, records, lastKey] of stores) fill(store, records, lastKey)
  }
}

export function supplyIndexedDB(page: Page): void {
  if (globalThis.indexedDB) return
  adoptDomException(page)
  // Loaded now, before a test can stub what it needs.
  const library = page.node.require('fake-indexeddb')
  const indexedDB = new library.IDBFactory()
  const named: Map<string, Database> = indexedDB._databases
  if (typeof named?.forEach !== 'function')
    throw new Error(
      'vitest-environment-vue cannot find the databases in this fake-indexeddb. Please report this.',
    )
  const classes = Object.entries(library).filter(([name]) => name.startsWith('IDB'))
  page.supply(globalThis, { ...Object.fromEntries(classes), indexedDB })

  // A database that a scope made loses its name and its records, but a connection that is still open goes on working.
  const nameless = new Set<Database>()
  page.sharedState.push(() => {
    const before = new Map(named)
    const undos = new Map([...named.values(), ...nameless].map((database) => [database, snapshot(database)]))
    return {
      revert() {
        for (const database of named.values()) {
          if (undos.has(database)) continue
          for (const store of database.rawObjectStores.values()) fill(store, [])
          nameless.add(database)
        }
        for (const undo of undos.values()) undo()
        for (const database of nameless) if (database.connections.length === 0) nameless.delete(database)
        named.clear()
        for (const [name, database] of before) named.set(name, database)
      },
    }
  })
}
