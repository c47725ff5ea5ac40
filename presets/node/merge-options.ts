import { isRecord } from '../../environment/kernel/validate'

const noCleanup = { apps: false, dom: false, url: false, storage: false, config: false, timers: false }

/** A docblock's options over the config's. Objects merge, at any depth; a list replaces a list. */
export function mergeOptions(configured: unknown, docblock: unknown): unknown {
  if (docblock === undefined) return configured
  if (!isRecord(configured) || !isRecord(docblock)) return docblock
  const merged = Object.entries(docblock).map(([key, value]) => [key, mergeOptions(configured[key], value)])
  return { ...configured, ...Object.fromEntries(merged) }
}

/** The same for what is under `vue`, where `cleanup: false` is short for an object that a docblock may amend. */
export function mergeVueOptions(configured: unknown, docblock: unknown): unknown {
  const amendsNoCleanup =
    isRecord(configured) && configured.cleanup === false && isRecord(docblock) && isRecord(docblock.cleanup)
  if (!amendsNoCleanup) return mergeOptions(configured, docblock)
  return mergeOptions({ ...configured, cleanup: noCleanup }, docblock)
}
