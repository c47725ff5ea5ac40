import type { Settings } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface AppsOptions {
  /** Put a detached mount in the document before its `mounted` hooks run. Default: `true`. */
  attach?: boolean
}

export const appsSettings: Settings<AppsOptions> = { attach: [true, aBoolean] }
