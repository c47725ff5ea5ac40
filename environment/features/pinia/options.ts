import type { Settings } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface PiniaOptions {
  /** Give each test a fresh, active Pinia. Default: `true`. */
  pinia?: boolean
}

export const piniaSettings: Settings<PiniaOptions> = { pinia: [true, aBoolean] }
