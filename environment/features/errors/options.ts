import type { OptionTable } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface ErrorsOptions {
  /** Fail a test on an error in a component that nothing handled and no `toHaveErrored` expected. Default: `false`. */
  failOnError?: boolean
}

export const errorsOptionTable: OptionTable<ErrorsOptions> = { failOnError: [false, aBoolean] }
