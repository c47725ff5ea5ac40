// Vitest starts and stops V8's coverage for each test file. Each time V8 walks the whole heap, which in a reused process
// takes as long as a small file does. Reading the counts also resets them, so one session of ours keeps counting, and
// answers for Vitest's. The inspector has no public way to share a session, so `post` is patched.
import { routeCalls } from './watch-calls'

type Callback = (error: Error | null, result?: any) => void

export interface LastingCoverage {
  /** Call before each file. The first session that it connects is Vitest's. */
  beginFile(): void
  /** V8 keeps all code alive while it counts. The next file starts it again. */
  pause(): void
}

export function keepCoverageOn(): LastingCoverage {
  const { Session } = process.getBuiltinModule('node:inspector')
  const { post } = Session.prototype
  const ours = new Session()
  const send = (method: string, ...rest: unknown[]): unknown => Reflect.apply(post, ours, [method, ...rest])
  let vitests: object | undefined
  let isCounting = false
  /** Scripts up to this id are of earlier files, whose leftover work may have run them again. */
  let lastOldScript = 0
  let markers = 0
  ours.connect()
  send('Profiler.enable')

  const answers: Record<string, (parameters: unknown, done: Callback) => unknown> = {
    'Profiler.enable': (_, done) => done(null, {}),
    'Profiler.disable': (_, done) => done(null, {}),
    'Profiler.stopPreciseCoverage': (_, done) => done(null, {}),
    'Profiler.startPreciseCoverage'(parameters, done) {
      // Scripts are numbered as they are compiled, and an exception names its own.
      const marker = { expression: `throw ${markers++}`, silent: true }
      send(
        'Runtime.evaluate',
        marker,
        (_: unknown, outcome?: { exceptionDetails?: { scriptId?: string } }) => {
          lastOldScript = Number(outcome?.exceptionDetails?.scriptId ?? 0)
        },
      )
      if (isCounting) return done(null, {})
      isCounting = true
      return send('Profiler.startPreciseCoverage', parameters, done)
    },
    'Profiler.takePreciseCoverage': (_, done) =>
      send('Profiler.takePreciseCoverage', (error: Error | null, taken: { result: { scriptId: string }[] }) =>
        done(
          error,
          taken && {
            ...taken,
            result: taken.result.filter(({ scriptId }) => Number(scriptId) > lastOldScript),
          },
        ),
      ),
  }

  routeCalls(Session.prototype, 'post', (original, session, args) => {
    const answer = session === (vitests ??= session) && answers[args[0]]
    return answer ? void answer(args[1], args.at(-1)) : Reflect.apply(original, session, args)
  })

  return {
    beginFile: () => void (vitests = undefined),
    pause() {
      if (isCounting) send('Profiler.stopPreciseCoverage')
      isCounting = false
    },
  }
}
