import { combine, type Undo } from '../../kernel/undo'
import { supplyCss } from './css'
import { supplyDialog } from './dialog'
import { supplyFetch } from './fetch'
import { supplyNodeGlobals } from './node-globals'
import type { Observers } from './observers'
import { supplyPointer } from './pointer'
import { supplyScrolling } from './scrolling'
import { supplyViewport } from './viewport'

export function installBrowserApis(observers: Observers): Undo {
  return combine(
    observers.install(),
    supplyViewport(),
    supplyScrolling(),
    supplyDialog(),
    supplyPointer(),
    supplyCss(),
    supplyNodeGlobals(),
    supplyFetch(),
  )
}
