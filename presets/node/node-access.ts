import { createRequire } from 'node:module'
import vm from 'node:vm'
import type { NodeAccess } from '../../environment/kernel/host'

export const nodeAccess: NodeAccess = {
  global: vm.runInThisContext('globalThis'),
  require: (id) => createRequire(import.meta.filename)(id),
}
