// The one file that touches fake-indexeddb's private parts. Its public way to start afresh is a new factory, which
// would leave a module's open connection with the last test's records.
import { afterEachCall, during, intercept } from '../../kernel/intercept'
import type { Undo } from '../../kernel/undo'
import { Activity } from './activity'
import { adoptDomException } from './localize'
import type { Page } from './page'

interface Store {
  keyGenerator: { num: number } | null
  records: { values(): Iterable<object> }
  clear(): void
  storeRecord(record: object, noOverwrite: boolean): void
}

interface Database {
  name: string
  version: number
  connections: Connection[]
  rawObjectStores: Map<string, Store>
}

interface Connection extends IDBDatabase {
  _rawDatabase: Database
}

function snapshotStore(store: Store): Undo {
  const [records, lastKey = 0] = [[...store.records.values()], store.keyGenerator?.num]
  return () => {
    store.clear()
    for (const record of records) store.storeRecord(record, false)
    if (store.keyGenerator) store.keyGenerator.num = lastKey
  }
}

function snapshotDatabase(database: Database): Undo {
  const { version } = database
  const stores = new Map(database.rawObjectStores)
  const undos = [...stores.values()].map(snapshotStore)
  return () => {
    Object.assign(database, { version, rawObjectStores: new Map(stores) })
    for (const undo of undos) undo()
  }
}

/** Puts the databases of one factory back after each test, in a way that open connections can follow. */
class Databases {
  /**
   * A database that a test made loses its name with that test, so the next `open` runs its upgrade anew. Whether a module has
   * kept a connection to it shows only once that connection is used again.
   */
  private readonly nameless = new Set<Database>()
  /** For each store, what puts it back to how the upgrade that made it left it. */
  private readonly seeds = new WeakMap<Store, Undo>()
  /** Each delivers again a message that was posted as a transaction completed. */
  private readonly notices: Undo[] = []

  constructor(
    private readonly page: Page,
    private readonly named: Map<string, Database>,
    private readonly noteStep: () => void,
  ) {}

  /** For a request to open or to delete a database. */
  reportSteps(request: IDBOpenDBRequest): void {
    this.noteStep()
    afterEachCall(request, 'dispatchEvent', this.noteStep)
  }

  followOpening(request: IDBOpenDBRequest, name: string): void {
    let isFollowed = false
    let canUpgrade = false
    afterEachCall(request, 'addEventListener', (_, __, [type]) => (canUpgrade ||= type === 'upgradeneeded'))
    // Whoever opens a database without a way to upgrade it counts on its being there.
    void Promise.resolve().then(() => canUpgrade || request.onupgradeneeded || this.giveNameBack(name))
    intercept(request, 'dispatchEvent', (call, [event]) => {
      if (event.type === 'upgradeneeded') this.followTransaction(request.transaction!)
      if (!isFollowed && /^(?:upgradeneeded|success)$/.test(event.type)) {
        isFollowed = true
        this.followConnection(request.result as Connection)
      }
      return call(event)
    })
  }

  snapshot(): Undo {
    const { named, nameless, notices } = this
    const [before, earlierNotices] = [new Map(named), notices.length]
    const undos = new Map([...named.values(), ...nameless].map((one) => [one, snapshotDatabase(one)]))
    return () => {
      for (const database of named.values()) {
        if (![...before.values()].includes(database)) nameless.add(database)
        if (!undos.has(database)) database.rawObjectStores.forEach((store) => this.seeds.get(store)?.())
      }
      for (const undo of undos.values()) undo()
      named.clear()
      for (const [name, database] of before) named.set(name, database)
      for (const database of nameless) if (database.connections.length === 0) nameless.delete(database)
      for (const deliver of notices.splice(earlierNotices)) deliver()
    }
  }

  private followConnection(connection: Connection): void {
    // It hears the events of its transactions and their requests, as they are captured.
    for (const type of ['success', 'error', 'abort']) connection.addEventListener(type, this.noteStep, true)
    intercept(connection, 'transaction', (begin, args) => {
      this.rejoin(connection)
      this.noteStep()
      return this.followTransaction(begin(...args))
    })
  }

  private giveNameBack(name: string): void {
    const kept = [...this.nameless].findLast((one) => one.name === name)?.connections[0]
    if (kept && !this.named.has(name)) this.rejoin(kept)
  }

  /** A name means one database: this connection's takes the name back, or else the connection moves to the one that has it. */
  private rejoin(connection: Connection): void {
    const own = connection._rawDatabase
    if (!this.nameless.has(own) || !own.connections.includes(connection)) return
    const other = this.named.get(own.name)
    if (!other) {
      this.nameless.delete(own)
      this.named.set(own.name, own)
    } else if (
      other.version === own.version &&
      [...own.rawObjectStores.keys()].every((name) => other.rawObjectStores.has(name))
    ) {
      own.connections = own.connections.filter((one) => one !== connection)
      other.connections.push(connection)
      connection._rawDatabase = other
    }
  }

  private followTransaction(transaction: IDBTransaction): IDBTransaction {
    if (transaction.mode === 'readonly') return transaction
    intercept(transaction, 'dispatchEvent', (call, [event]) => {
      if (event.type !== 'complete') return call(event)
      if (transaction.mode === 'versionchange') this.noteSeeds((transaction.db as Connection)._rawDatabase)
      return during(this.noteNotices(), () => call(event))
    })
    return transaction
  }

  private noteSeeds({ rawObjectStores }: Database): void {
    for (const store of rawObjectStores.values())
      if (!this.seeds.has(store)) this.seeds.set(store, snapshotStore(store))
  }

  /**
   * A library that caches queries tells other tabs which keys it has changed. Putting the records back changes the same
   * keys, so the library is then told that in its own words, as if by another tab.
   */
  private noteNotices(): Undo {
    return afterEachCall(globalThis.BroadcastChannel?.prototype, 'postMessage', (_, channel, [message]) => {
      const data = globalThis.structuredClone?.(message) ?? message
      // Node's own channel takes no event of the DOM's.
      const isOurs = this.page.installed.has('channels')
      this.notices.push(() =>
        isOurs ? this.page.fire(channel, 'message', {}, { data }) : channel.onmessage?.({ data }),
      )
    })
  }
}

export function supplyIndexedDB(page: Page): Activity | undefined {
  if (globalThis.indexedDB) return undefined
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

  const activity = new Activity(page, 'IndexedDB')
  const databases = new Databases(page, named, activity.noteStep)
  for (const name of ['open', 'deleteDatabase'])
    afterEachCall(indexedDB, name, (request) => databases.reportSteps(request))
  afterEachCall(indexedDB, 'open', (request, _, [name]) => databases.followOpening(request, String(name)))
  page.sharedState.push(() => {
    const putBack = databases.snapshot()
    // A write that the test did not wait for would otherwise land in the next test.
    return { revert: () => activity.untilQuiet()?.then(putBack) ?? putBack() }
  })
  return activity
}
