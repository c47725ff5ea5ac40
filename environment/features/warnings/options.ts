import type { OptionTable } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface WarningsOptions {
  /** Fail a test on a Vue warning that no `toHaveWarned` claimed. Default: `false`. */
  failOnWarn?: boolean
}

export const warningsOptionTable: OptionTable<WarningsOptions> = { failOnWarn: [false, aBoolean] }
