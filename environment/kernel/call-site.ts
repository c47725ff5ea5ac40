import { baseName } from './stack'

/** Turns the `file:line:column` of compiled code into that of its source. */
export type Locate = (position: string) => string

const notTheUsers = /[\\/]node_modules[\\/]|[\\/]dist[\\/]index\.(?:browser\.)?[cm]js|^node:|^\w+ ?[^\\/]*$/

// The DOM, the runner, the test libraries and Nuxt keep timers and listeners of their own.
const tooling =
  /^node:|\/__vitest_browser__\/|[\\/]node_modules[\\/](?:jsdom|nwsapi|happy-dom|@asamuzakjp|vite|vitest|vite-node|undici|msw|@mswjs|@vitest|nuxt|@nuxt[\\/]test-utils|unhead|@unhead|@testing-library|@vue[\\/](?:test-utils|devtools-\w+)|\.vite\/.*\/deps\/(?:@testing-library|@vue_test-utils|vitest)[^/]*$)(?:[\\/]|$)/
const spies = /[\\/]node_modules[\\/](?:jest-mock|tinyspy|@vitest[\\/]spy)[\\/]/

/** Where the user's code made a call. The stack is formatted only if a message needs it. */
export class CallSite {
  private readonly error: Error

  constructor(
    private readonly locate: Locate = String,
    private readonly thrown?: unknown,
  ) {
    const limit = Error.stackTraceLimit
    Error.stackTraceLimit = 40
    this.error = new Error()
    Error.stackTraceLimit = limit
  }

  /** The `file:line:column` of each frame that is not our own, innermost first. */
  get frames(): string[] {
    const here = framesOf(this.error)
    const ownFile = here[0]?.replace(/\d+:\d+$/, '')
    return [...framesOf(this.thrown), ...here].filter((frame) => !frame.startsWith(ownFile!))
  }

  /** Whether the call came straight from the DOM, the runner or a test library. */
  get isInTool(): boolean {
    return tooling.test(this.frames.find((frame) => !spies.test(frame)) ?? 'node:')
  }

  /** Such as `NavBar.vue:9`; empty if only libraries were on the stack. */
  toString(): string {
    const frame = this.frames.find((candidate) => !notTheUsers.test(candidate))
    return frame ? baseName(this.locate(frame).replace(/(?:\?.*)?(:\d+):\d+$/, '$1')) : ''
  }
}

function framesOf(error: unknown): string[] {
  return String((error as Error | undefined)?.stack ?? '')
    .split('\n')
    .flatMap((line) => /^\s*at (?:async )?(?:.*? \()?(.+:\d+:\d+)\)?$/.exec(line)?.[1] ?? [])
}
