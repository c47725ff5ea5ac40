import { baseName } from './stack'

/** Turns the `file:line:column` of compiled code into that of its source. */
export type Locate = (position: string) => string

const notTheUsers = /[\\/]node_modules[\\/]|[\\/]dist[\\/]index\.(?:browser\.)?[cm]js|^node:|^\w+ ?[^\\/]*$/

/** Where the user's code made a call. The stack is formatted only if a message needs it. */
export class CallSite {
  private readonly error: Error

  constructor(private readonly locate: Locate = String) {
    const limit = Error.stackTraceLimit
    Error.stackTraceLimit = 40
    this.error = new Error()
    Error.stackTraceLimit = limit
  }

  /** The `file:line:column` of each frame that is not our own, innermost first. */
  get frames(): string[] {
    const frames = (this.error.stack ?? '')
      .split('\n')
      .flatMap((line) => /^\s*at (?:async )?(?:.*? \()?(.+:\d+:\d+)\)?$/.exec(line)?.[1] ?? [])
    const ownFile = frames[0]?.replace(/\d+:\d+$/, '')
    return frames.filter((frame) => !frame.startsWith(ownFile!))
  }

  /** Such as `NavBar.vue:9`; empty if only libraries were on the stack. */
  toString(): string {
    const frame = this.frames.find((candidate) => !notTheUsers.test(candidate))
    return frame ? baseName(this.locate(frame).replace(/(?:\?.*)?(:\d+):\d+$/, '$1')) : ''
  }
}
