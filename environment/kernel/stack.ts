// Where a rule depends on who is calling, it reads V8's own list of frames: that needs no source map, and is quick.
import { during, replace } from './intercept'

export interface Frame {
  /** Empty for an anonymous function. */
  name: string
  /** Empty for a built-in function. */
  file: string
  /** The function is not calling the one above it, but awaiting it. */
  isAsync: boolean
  isMethod: boolean
  /** Its offset in the file. */
  position: number
  /** It is a native ES module's own code, and no function within it. */
  isTopLevel: boolean
}

const realError = Error
const keepSites = (_: Error, sites: unknown): unknown => sites

/** The callers of `above`, innermost first. An engine other than V8 gives none. */
export function callersOf(above: Function, limit: number): Frame[] {
  const holder: { stack?: unknown } = {}
  const { stackTraceLimit } = realError
  realError.stackTraceLimit = limit
  const sites = during(replace(realError, 'prepareStackTrace', keepSites), () => {
    realError.captureStackTrace?.(holder, above)
    return holder.stack
  })
  realError.stackTraceLimit = stackTraceLimit
  return (Array.isArray(sites) ? sites : []).map((site) => ({
    name: site.getFunctionName() ?? '',
    file: site.isEval() ? 'eval' : (site.getFileName() ?? '').replaceAll('\\', '/').replace(/\?.*/, ''),
    isAsync: site.isAsync(),
    isMethod: !site.isToplevel(),
    position: site.getPosition(),
    isTopLevel:
      !site.getFunctionName() && site.getEnclosingLineNumber() <= 1 && site.getEnclosingColumnNumber() <= 1,
  }))
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '')
