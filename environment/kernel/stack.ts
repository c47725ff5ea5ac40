// Where a rule depends on who is calling, it reads V8's own list of frames: that needs no source map, and is quick.
import { during, replace } from './intercept'

export interface Frame {
  /** Empty for an anonymous function. */
  name: string
  /** Empty for a built-in function. */
  file: string
  /** The function is not calling the one above it, but awaiting it. */
  isAsync: boolean
  /** The line on which the function begins. */
  firstLine: number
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
    firstLine: site.getEnclosingLineNumber(),
  }))
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '')

/** Tells the test's own statements from the code that it tests. */
export class Callers {
  private readonly ownFile = callersOf(callersOf, 1)[0]?.file
  private readonly testNames: string[]

  constructor(
    testFile: string,
    private readonly isRunner: (frame: Frame) => boolean,
  ) {
    this.testNames = [baseName(testFile), encodeURI(baseName(testFile))]
  }

  /**
   * Whether the test or hook itself is calling: directly, or through anonymous callbacks in its file. Components may be
   * written in that file too, but their code has a name, or is called by a library. In doubt, the answer is no.
   */
  isTest(isGoBetween: (frame: Frame) => boolean = () => false): boolean {
    const frames = callersOf(this.isTest, 30).filter((frame) => this.isRunner(frame) || this.isForeign(frame))
    const first = frames.findIndex((frame) => !isGoBetween(frame))
    const runner = frames.findIndex(this.isRunner)
    if (first < 0 || runner <= first) return false
    const between = frames.slice(first, frames[runner]!.isAsync ? runner : runner - 1)
    return between.every((frame) => !frame.name && !frame.isAsync && this.isInTestFile(frame))
  }

  /** Whether a module of the project is running its top level, which it will not do again for the next test. */
  isLoadingModule(): boolean {
    return callersOf(this.isLoadingModule, 30).some(
      (frame) =>
        frame.firstLine <= 1 &&
        /^(?:Object\.<anonymous>)?$/.test(frame.name) &&
        !frame.isAsync &&
        this.isForeign(frame) &&
        !this.isInTestFile(frame) &&
        !/^eval$|\/node_modules\//.test(frame.file),
    )
  }

  private isForeign({ file }: Frame): boolean {
    return file !== '' && file !== this.ownFile && !file.startsWith('node:')
  }

  private isInTestFile({ file }: Frame): boolean {
    return this.testNames.includes(baseName(file))
  }
}
