import { baseName, callersOf, type Frame } from './stack'

/** Tells the test's own code from the code that it tests. */
export class Callers {
  private readonly ownFile = callersOf(callersOf, 1)[0]?.file
  private readonly testNames: string[]

  constructor(
    testFile: string,
    private readonly isRunner: (frame: Frame) => boolean,
    private readonly isInHook: () => boolean,
  ) {
    this.testNames = [baseName(testFile), encodeURI(baseName(testFile))]
  }

  /**
   * Where the running call comes from. In doubt, it is the app's.
   *
   * - `isTest`: the test or hook itself is calling, or a plain function of its file that it called. Components may be
   *   written in that file too, but their code is a method, or is called by a library.
   * - `position`: how far the test has got, if it is calling at all. Once that changes, an earlier call has returned.
   * - `isAwaited`: the test is calling or awaiting it.
   */
  origin(isGoBetween: (frame: Frame) => boolean = () => false): {
    isTest: boolean
    position?: number
    isAwaited: boolean
  } {
    const frames = callersOf(this.origin, 60).filter((frame) => this.isRunner(frame) || this.isForeign(frame))
    const runner = frames[frames.findIndex(this.isRunner)]
    const above = runner ? frames.slice(0, frames.indexOf(runner)) : frames
    const bottom = above.at(-1)
    // After an `await`, the runner is no longer calling. Vitest is then not seen to await a hook either.
    const isResumed = (runner?.isAsync ?? this.isInHook()) && bottom?.name === '' && this.isInTestFile(bottom)
    if (!bottom || bottom.isAsync || !(isResumed || runner?.isAsync === false))
      return { isTest: false, isAwaited: Boolean(runner) }
    const helpers = above.slice(
      above.findIndex((frame) => !isGoBetween(frame)),
      -1,
    )
    const isTest = helpers.every((frame) => this.isInTestFile(frame) && !(frame.name && frame.isMethod))
    // Behind a wrapper from another file, the test's function is the lowest frame of its own file.
    const test = above.findLast((frame) => this.isInTestFile(frame)) ?? bottom
    return { isTest, isAwaited: true, position: test.position }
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
