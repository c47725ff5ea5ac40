import type { CallSite } from './call-site'

/** Something that happened. Each feature adds the fields of its own kinds. */
export interface Happening {
  kind: string
  site?: CallSite
}

interface Entry {
  source: object
  record: Happening
}

/** What happened in one scope. A call is listed before the calls that it makes. Reading includes the scopes around it. */
export class Log {
  private readonly entries: Entry[] = []
  private readonly cleared = new Set<Entry>()

  constructor(private readonly outer?: Log) {}

  /** Of this very scope, from any source. */
  get own(): Happening[] {
    return this.entries.map(({ record }) => record)
  }

  add<T extends Happening>(source: object, record: T): T {
    this.entries.push({ source, record })
    return record
  }

  read<T extends Happening>(source: object): T[] {
    return this.entriesOf(source).map(({ record }) => record as T)
  }

  /** Hides records from this scope and those within it. */
  clear<T extends Happening>(source: object, matches: (record: T) => boolean = () => true): void {
    for (const entry of this.entriesOf(source)) if (matches(entry.record as T)) this.cleared.add(entry)
  }

  private entriesOf(source: object): Entry[] {
    return [...(this.outer?.entriesOf(source) ?? []), ...this.entries].filter(
      (entry) => entry.source === source && !this.cleared.has(entry),
    )
  }
}
