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
  line: number
  /** Its offset in the file. */
  position: number
  /** It is a native ES module's own code, and no function within it. */
  isTopLevel: boolean
}

const realError = Error
const keepSites = (_: Error, sites: unknown): unknown => sites

/** V8 formats an error's stack when that is first read, so this gets the frames only of one that never was. Other engines give none. */
export function sitesOf(holder: { stack?: unknown }): NodeJS.CallSite[] {
  const sites = during(replace(realError, 'prepareStackTrace', keepSites), () => holder.stack)
  return Array.isArray(sites) ? sites : []
}

export function frameOf(site: NodeJS.CallSite): Frame {
  const line = site.getEnclosingLineNumber() ?? 0
  return {
    name: site.getFunctionName() ?? '',
    file: site.isEval() ? 'eval' : (site.getFileName() ?? '').replaceAll('\\', '/').replace(/\?.*/, ''),
    isAsync: site.isAsync(),
    isMethod: !site.isToplevel(),
    line: site.getLineNumber() ?? 0,
    position: site.getPosition(),
    // The plugin's workers put a package's module in a function that begins above its first line.
    isTopLevel:
      !site.getFunctionName() && (line < 1 || (line === 1 && site.getEnclosingColumnNumber()! <= 1)),
  }
}

/** The callers of `above`, innermost first. */
export function callersOf(above: Function, limit: number): Frame[] {
  const holder = {}
  const { stackTraceLimit } = realError
  realError.stackTraceLimit = limit
  // For an object that is no error, some versions of V8 format the stack at once.
  const sites = during(replace(realError, 'prepareStackTrace', keepSites), () => {
    realError.captureStackTrace?.(holder, above)
    return sitesOf(holder)
  })
  realError.stackTraceLimit = stackTraceLimit
  return sites.map(frameOf)
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '')
