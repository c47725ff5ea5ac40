import { intercept, replace, surround, type AnyFunction } from '../../kernel/intercept'
import { observe } from '../../kernel/observe'
import { drainPromises } from '../../kernel/real-timers'
import { isSpy } from '../../kernel/spies'
import type { Undo } from '../../kernel/undo'
import type { Framework } from '../../libraries/framework'
import { isMswsFetch, isMswListening } from '../../libraries/msw'
import { contentsOfFetch, copyBodyOf, requestWithBody } from './contents'
import type { Attempt, RequestLog } from './request-log'

const bodyReaders = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text']

/** Stands before the real `fetch`, and before msw's. A stub of the user's takes our place, and is left alone. */
export class FetchFollower {
  private readonly ours = new WeakSet<object>()
  /** Requests that msw has, and may yet pass on to the real `fetch`. */
  private readonly withMsw = new Set<Attempt>()

  private wasMswListening = false

  constructor(
    private readonly log: RequestLog,
    private readonly framework?: Framework,
    private readonly page = globalThis,
  ) {}

  followReal(): Undo {
    return this.standBefore((call, args) => {
      const own = this.describe(args)
      const isSame = ({ method, url }: Attempt): boolean =>
        method === own.method && url?.href === own.url?.href
      const passedOn = [...this.withMsw].findLast(isSame)
      if (passedOn) this.withMsw.delete(passedOn)
      const address = addressOf(args[0])
      const attempt = Object.assign(passedOn ?? own, {
        isAnsweredLocally: this.framework?.answers(address),
        isExcused: () => Boolean(this.framework?.excusesRequest(own.record.site!)),
      })
      const advice = attempt.isAnsweredLocally && this.framework!.adviseOnMissingEndpoint(own.method, address)
      if (advice) this.log.noteMissingEndpoint(attempt, advice)
      const refusal = attempt.isAnsweredLocally ? undefined : this.log.refuse(attempt, this.page)
      const send = (): Promise<Response> => (refusal ? Promise.reject(refusal) : call(...args))
      return passedOn ? send() : this.follow(own, args, send)
    })
  }

  followMsw(): void {
    const { fetch } = globalThis
    const isListening = (this.wasMswListening || !this.ours.has(fetch)) && isMswListening()
    // What is there as we first find msw listening is msw's. A later one is a stub of the user's.
    const hasStarted = isListening && !this.wasMswListening
    this.wasMswListening = isListening
    if (typeof fetch !== 'function' || this.ours.has(fetch) || !(hasStarted || isMswsFetch(fetch))) return
    // msw puts back what it had found, and so removes this too.
    this.standBefore((call, args) => {
      const attempt = this.describe(args)
      this.withMsw.add(attempt)
      return this.follow(attempt, args, () => call(...args))
    })
  }

  /** Whether a call of the page's `fetch` is recorded. */
  isInPlace(): boolean {
    if (!this.wasMswListening) this.followMsw()
    return typeof globalThis.fetch !== 'function' || this.ours.has(globalThis.fetch)
  }

  private standBefore(around: (call: AnyFunction, args: any[]) => unknown): Undo {
    const { fetch } = this.page
    if (typeof fetch !== 'function' || isSpy(fetch)) return () => {}
    const front = surround(fetch, around)
    this.ours.add(front)
    return replace(this.page, 'fetch', front)
  }

  private describe(args: any[]): Attempt {
    return this.log.describe(...targetOf(args))
  }

  private follow(attempt: Attempt, [input, init]: any[], send: () => Promise<Response>): Promise<Response> {
    const { record } = attempt
    const { scope } = this.log
    record.contents = contentsOfFetch([input, init], scope)
    record.isThroughSpy = isSpy(globalThis.fetch)
    const request = requestWithBody([input, init])
    const stopCopying = request && copyBodyOf(request, record.contents, scope)
    const promise = send()
    if (typeof promise?.then !== 'function') return promise
    this.log.add(attempt)
    const finish = this.log.notePending(attempt)
    const end = (outcome: ReturnType<typeof record.outcome>): void => {
      if (record.outcome() === 'pending') record.outcome = () => outcome
      this.withMsw.delete(attempt)
      // A stream hears that it was cancelled only once all its readers have left.
      if (stopCopying && typeof outcome !== 'number') void drainPromises().then(stopCopying)
      finish()
    }
    observe(
      promise,
      (response) => (end(response?.status), this.followBody(attempt, response)),
      (error) =>
        end(
          (init?.signal ?? input?.signal)?.aborted || (error as Error | null)?.name === 'AbortError'
            ? 'aborted'
            : 'failed',
        ),
    )
    return promise
  }

  /** `fetch` resolves with the headers, and the body may come much later. */
  private followBody(attempt: Attempt, response: Response): void {
    if (typeof response?.clone !== 'function' || !Object.isExtensible(response)) return
    for (const name of bodyReaders.filter((reader) => reader in response))
      intercept(response, name, (call, args) => {
        const body = call(...args)
        const finish = this.log.notePending(attempt, undefined, 'response body')
        observe(body, finish, finish)
        return body
      })
    intercept(response, 'clone', (call) => {
      const clone = call()
      this.followBody(attempt, clone)
      return clone
    })
  }
}

export const targetOf = ([input, init]: any[]): [method: string, address: string] => [
  String(init?.method ?? input?.method ?? 'GET').toUpperCase(),
  addressOf(input),
]

const addressOf = (input: any): string => (typeof input?.url === 'string' ? input.url : String(input))
