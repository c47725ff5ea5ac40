import { lacksVapor } from '../../../node/vapor-build'
import type { Piece } from './piece'

/** Code that explains a Vue without Vapor, before the component fails on the first function that is missing. */
export function vaporCheck(): Piece {
  return {
    code: `import * as _sfc_vue from 'vue'; if (!_sfc_vue.createVaporApp) ${lacksVapor}();`,
    mappings: [],
  }
}
