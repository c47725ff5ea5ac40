import type { CallSite } from '../environment/kernel/call-site'
import type { Context } from './context'

/** What the user asked for, as a test of one record. */
export interface Pattern<T> {
  text: string
  /** Whether the record is among those that "last" and "nth" count. */
  concerns(record: T): boolean
  matches(record: T): boolean
  /** Lines for any failure, on records that may not show what happened. */
  caveats?(all: T[]): string[]
  /** Lines on why none of `candidates` matched. `all` is every record, in the order listed. */
  explainMiss(candidates: T[], all: T[]): string[]
}

/** One kind of record, and how to speak of it. The grammar makes five matchers of each. */
export interface Family<T extends { site?: CallSite }> {
  heading: string | ((subject: unknown) => string)
  read(subject: unknown): T[]
  /** If the code under test never had this subject, the message that says so. A denial would then prove nothing. */
  whyUnused(subject: unknown): string | undefined
  /** The plain matcher makes no sense without arguments. */
  needsPattern?: boolean
  /** False for a record that is only listed, such as a blocked navigation. */
  counts(record: T): boolean
  /** False if these records may not be in the order they happened. */
  knowsOrder?(records: T[]): boolean
  show(record: T): string
  /** With no arguments, a pattern that matches every record. */
  parse(context: Context, args: unknown[], subject: unknown): Pattern<T>
  /** The arguments that one item of an in-order list stands for. */
  parseItem(item: unknown): unknown[]
}
