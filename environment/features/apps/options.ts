import type { OptionTable } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface AppsOptions {
  /** Put what Test Utils mounts without `attachTo` in the document, before its `mounted` hooks run. Default: `true`. */
  attach?: boolean
}

export const appsOptionTable: OptionTable<AppsOptions> = { attach: [true, aBoolean] }
