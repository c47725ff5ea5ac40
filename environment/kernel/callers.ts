// The one place that reads the stack to learn who is calling. A strict Vuex store lets the test assign to its state, and
// instant navigation finishes the test's own push at once.
//
// A call is the test's if the runner is running a test or hook, and all that lies between that function and the call
// is plain functions of the test file. Components may be written in that file too, but their code is a method, or is
// called by a library. After an `await`, a helper counts only if it has a name. In doubt, a call is the app's.
import type { Host } from './host'
import { callersOf, type Frame } from './stack'

export class Callers {
  private readonly ownFile = callersOf(callersOf, 1)[0]?.file
  private readonly testFile: string
  /** Jest calls a test or hook as a method, so only its name tells it from one of the app's. */
  runningName = ''

  constructor(
    private readonly host: Host,
    private readonly isInHook: () => boolean,
  ) {
    this.testFile = plainPath(host.testFile)
  }

  /**
   * `position` is how far the test has got, if it is on the stack. Once that changes, an earlier call has returned.
   * `isIgnored` accepts the frames of a library that lies between the caller and us.
   */
  origin(isIgnored: (frame: Frame) => boolean = () => false): { isTest: boolean; position?: number } {
    const { isRunner } = this.host
    const frames = callersOf(this.origin, 60).filter((frame) => isRunner(frame) || this.isUsers(frame))
    const runner = frames.find(isRunner)
    const calls = runner ? frames.slice(0, frames.indexOf(runner)) : frames
    const test = calls.at(-1)
    if (!test || !this.isTestFunction(test, runner)) return { isTest: false }
    const helpers = calls.slice(
      calls.findIndex((frame) => !isIgnored(frame)),
      -1,
    )
    const resumed = test.isAsync ? calls.findLast((frame) => !frame.isAsync) : undefined
    const isTest = helpers.every(this.isPlainFunction) && (!test.isAsync || Boolean(resumed?.name))
    // Behind a wrapper from another file, the test's function is the lowest frame of its own file.
    return {
      isTest,
      position: test.isAsync ? undefined : (calls.findLast(this.isInTestFile) ?? test).position,
    }
  }

  /** Whether a module of the project is running its top level, which it will not do again for the next test. */
  isLoadingModule(): boolean {
    return callersOf(this.isLoadingModule, 200).some(
      (frame) => !/^eval$|\/node_modules\//.test(frame.file) && this.isLoading(frame),
    )
  }

  /** Whether this frame's module, of the project or of a package, is running its top level. */
  isLoading(frame: Frame): boolean {
    if (frame.isAsync || !this.isUsers(frame) || this.isInTestFile(frame)) return false
    return this.host.isLoading?.(frame.file) ?? frame.isTopLevel
  }

  private isTestFunction(frame: Frame, runner?: Frame): boolean {
    if (runner && !runner.isAsync) return true
    // After an `await`, the runner is only awaiting. Vitest is not even seen to do that for a hook.
    if (!runner) return this.isInHook() && this.isPlainFunction(frame)
    return this.isPlainFunction(frame) || (this.isInTestFile(frame) && frame.name === this.runningName)
  }

  private isUsers({ file }: Frame): boolean {
    return file !== '' && file !== this.ownFile && !file.startsWith('node:')
  }

  readonly isInTestFile = ({ file }: Frame): boolean => plainPath(file) === this.testFile

  private readonly isPlainFunction = (frame: Frame): boolean =>
    this.isInTestFile(frame) && !(frame.name && frame.isMethod)
}

/** Whether a frame's file is the one at `path`. Vite serves a file of the project under its path from the project's root. */
export const isSameFile = (file: string, path = ''): boolean =>
  `/${plainPath(path)}`.endsWith(`/${plainPath(file)}`)

/** One spelling for a path, its `file:` URL, and the URL under which Vite serves it. */
function plainPath(file: string): string {
  const path = /^\w{2,}:\/\//.test(file) ? decodeURI(file.replace(/^\w+:\/\/[^/]*(?:\/@fs)?/, '')) : file
  return path.replaceAll('\\', '/').replace(/^\/+/, '')
}
