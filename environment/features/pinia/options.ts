import type { OptionTable } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface PiniaOptions {
  /** Give each test a fresh, active Pinia. Default: `true`. */
  pinia?: boolean
}

export const piniaOptionTable: OptionTable<PiniaOptions> = { pinia: [true, aBoolean] }
