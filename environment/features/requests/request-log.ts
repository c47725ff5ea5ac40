import type { Services } from '../../kernel/kernel'
import { listSome } from '../../kernel/list-some'
import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import { isSpy } from '../../kernel/spies'
import { throwAll, type Undo } from '../../kernel/undo'
import type { Work } from '../../kernel/work'
import { hideCredentials } from '../../libraries/hide-credentials'
import { parseUrl, placeOfUrl } from '../../libraries/navigation'
import type { Contents } from './contents'
import { isAllowed, type RequestsOptions } from './options'
import { serviceWorkerTest } from './service-worker'

export interface SentRequest extends Happening {
  kind: 'request'
  /** The method and the URL, without credentials. */
  text: string
  method: string
  url?: URL
  /** Only for `fetch` and XHR. */
  contents?: Contents
  /** The status, once there is one. A stub may have `answered` without one. */
  outcome(): number | 'pending' | 'failed' | 'aborted' | 'not sent' | 'answered'
  /** Its place among the calls of all spies. It is noted only while the user has a spy on `fetch`. */
  order?: number
  isThroughSpy?: boolean
  /** What an ended test had begun sent it, perhaps for the running test. */
  isLeftover?: boolean
}

/** A request that has begun. */
export interface Attempt {
  method: string
  url?: URL
  record: SentRequest
  /** The test that fails for it. What an ended test sends fails the file, and not the test that happens to be running. */
  owner: Scope
  /** What was refused may not be the app's own request, but its CORS preflight or the target of its redirect. */
  culprit?: { method: string; url: URL }
  hasNoHandler?: boolean
  /** msw's handlers have had their turn, and will not get another. */
  isPastMsw?: boolean
  /** A framework answers it inside its `fetch`. */
  isAnsweredLocally?: boolean
  /** What to do about the endpoint that the framework lacks for it. */
  advice?: string
  /** Refusing it fails no test. The DOM is loading an iframe or a new window, which jsdom never does, or a framework excuses it. */
  isExcused?(): boolean
}

/** A request that fails its test if `applies` says so when the test ends. */
interface Offence {
  attempt: Attempt
  applies(): boolean
  outcome: 'sent' | 'not sent' | 'not found'
}

const MOST_LISTED = 10

function listRequests(attempts: Attempt[]): string[] {
  const lines = attempts.map(({ culprit, record, hasNoHandler, ...own }) => {
    const { method, url } = culprit ?? own
    const note = hasNoHandler && '(msw has no handler for it)'
    return [`${method} ${hideCredentials(url!.href)}`, String(record.site), note].filter(Boolean).join('  ')
  })
  return listSome([...new Set(lines)], MOST_LISTED, String)
}

/** Keeps the records of requests, and decides which may go out. */
export class RequestLog {
  beforeRequest: () => void = () => {}
  /** Gives `true` if something below this window may still answer the request, and will refuse it otherwise. */
  putOff: (attempt: Attempt, page: object) => boolean = () => false
  private readonly document = document
  private readonly hasServiceWorker: () => boolean

  constructor(
    private readonly kernel: Services,
    private readonly network: Required<RequestsOptions>['network'],
  ) {
    this.hasServiceWorker = serviceWorkerTest(kernel.host)
  }

  get pending(): Attempt[] {
    return this.kernel.work
      .filter<Work & { attempt: Attempt }>(({ kind }) => kind === 'request')
      .map(({ attempt }) => attempt)
  }

  describe(method: string, address: unknown): Attempt {
    const { kernel } = this
    this.beforeRequest()
    const record = { ...this.recordOf(method, address), site: kernel.site() }
    return { method, url: record.url, owner: kernel.isLeftover ? kernel.file : kernel.scope, record }
  }

  recordOf(method: string, address: unknown): SentRequest {
    const page = this.document.baseURI
    const url = parseUrl(String(address), page)
    const shown = url ? (parseUrl(page) ? placeOfUrl(url, page).fullPath! : url.href) : String(address)
    const text = `${method} ${hideCredentials(shown)}`
    return { kind: 'request', text, method, url, outcome: () => 'pending' }
  }

  /** The scope whose budget pays for a copy of a body. */
  get scope(): Scope {
    return this.kernel.scope
  }

  /** What the running test, and the suites around it, have sent by `fetch` and XHR. */
  read(): SentRequest[] {
    return this.kernel.scope.log.read<SentRequest>(this).filter(({ contents }) => contents)
  }

  add({ record }: Attempt): void {
    const { scope, spies, isLeftover } = this.kernel
    if (!scope.ended) scope.log.add(this, Object.assign(record, { isLeftover }))
    if (isSpy(globalThis.fetch)) record.order = spies.now()
  }

  notePending(attempt: Attempt, isOver?: () => boolean, kind = 'request'): Undo {
    const { work } = this.kernel
    const entry = work.add({ kind, detail: attempt.record.text, site: attempt.record.site, isOver, attempt })
    return () => void work.finish(entry)
  }

  isAllowed(url: URL): boolean {
    return isAllowed(this.network, url)
  }

  /**
   * Call for a request that is about to really go out. If it may not, this gives the error for the app, and the test will
   * fail. `page` is the window that sends it, if msw can still get it after that.
   */
  refuse(attempt: Attempt, page?: object): TypeError | undefined {
    if (!attempt.url || this.isAllowed(attempt.url) || this.hasServiceWorker()) return undefined
    if (page && this.putOff(attempt, page)) return undefined
    this.noteRefusal(attempt)
    return this.refusalOf(attempt)
  }

  refusalOf({ record }: Attempt): TypeError {
    return new TypeError(
      `Failed to fetch: the option \`network\` of vitest-environment-vue refused ${record.text}`,
    )
  }

  noteRefusal(attempt: Attempt): void {
    attempt.record.outcome = () => 'not sent'
    this.blame(attempt, () => true)
  }

  /** The app gets the framework's 404, and an app that swallows errors would hide that from the test. */
  noteMissingEndpoint(attempt: Attempt, advice: string): void {
    if (!attempt.url || this.isAllowed(attempt.url)) return
    const isMissing = (): boolean => /^(?:404|pending|aborted)$/.test(String(attempt.record.outcome()))
    this.blame(Object.assign(attempt, { advice }), isMissing, 'not found')
  }

  blame(attempt: Attempt, applies: () => boolean, outcome: Offence['outcome'] = 'not sent'): void {
    const owner = attempt.owner.ended ? this.kernel.file : attempt.owner
    if (!attempt.isExcused?.()) owner.add<Offence>(this, { attempt, applies, outcome })
  }

  failOnOffences(scope: Scope): void {
    const offences = (scope.own<Offence[]>(this) ?? []).filter(({ applies }) => applies()).reverse()
    const [refused = [], sent = [], missing = []] = ['not sent', 'sent', 'not found'].map((wanted) =>
      listRequests(offences.flatMap(({ attempt, outcome }) => (outcome === wanted ? attempt : []))),
    )
    const reports = [
      refused.length > 0 && [
        `network: this ${scope.kind} tried to make ${refused.length === 1 ? 'a real request, which was' : 'real requests, which were'} not sent:`,
        ...refused,
        "Answer with msw or a stub, or allow the server with the option `network: { allow: ['localhost:3000'] }`.",
      ],
      sent.length > 0 && [
        `network: this ${scope.kind} got an answer that did not come from msw, so the request may have reached a real server:`,
        ...sent,
        'msw does not see a connection that was open before it began to listen. Call server.listen() before the first request.',
      ],
      missing.length > 0 && [
        `network: this ${scope.kind} made ${missing.length === 1 ? 'a request' : 'requests'} that no endpoint answers:`,
        ...missing,
        offences.find(({ outcome }) => outcome === 'not found')!.attempt.advice,
      ],
    ]
    throwAll(reports.flatMap((lines) => (lines ? new Error(lines.join('\n')) : [])))
  }
}
