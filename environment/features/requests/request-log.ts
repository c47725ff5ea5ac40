import type { Services } from '../../kernel/kernel'
import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import { hideCredentials } from '../../libraries/hide-credentials'
import { parseUrl, placeOfUrl } from '../../libraries/navigation'
import { isAllowed, type RequestsOptions } from './options'

export interface SentRequest extends Happening {
  kind: 'request'
  /** The method and the URL, without credentials. */
  text: string
  /** The status, once there is one. */
  outcome(): number | 'pending' | 'failed' | 'aborted' | 'not sent'
}

/** A request that has begun. */
export interface Attempt {
  method: string
  url?: URL
  record: SentRequest
}

const MOST_LISTED = 10

/** Keeps the records of requests, and decides which may go out. */
export class RequestLog {
  /** Gives `true` if something below may still answer the request. It is then to call `refuse` if nothing does. */
  putOff: (attempt: Attempt, refuse: () => TypeError) => boolean = () => false
  private readonly document = document

  constructor(
    private readonly kernel: Services,
    private readonly network: Required<RequestsOptions>['network'],
  ) {}

  describe(method: string, address: unknown): Attempt {
    const page = this.document.baseURI
    const url = parseUrl(String(address), page)
    const shown = url ? (parseUrl(page) ? placeOfUrl(url, page).fullPath! : url.href) : String(address)
    const text = `${method} ${hideCredentials(shown)}`
    return {
      method,
      url,
      record: { kind: 'request', text, site: this.kernel.site(), outcome: () => 'pending' },
    }
  }

  /** Puts a request in the timeline, unless an ended test made it. */
  add({ record }: Attempt): void {
    if (!this.kernel.isLeftover) this.kernel.scope.log.add(this, record)
  }

  notePending({ record }: Attempt, isOver?: () => boolean, kind = 'request'): Undo {
    const { work } = this.kernel
    const entry = work.add({ kind, detail: record.text, site: record.site, isOver })
    return () => void work.finish(entry)
  }

  /** Call for a request that is about to really go out. If it may not, this gives the error for the app, and the test will fail. */
  refuse(attempt: Attempt): TypeError | undefined {
    // A service worker, such as msw's, may answer in the server's place.
    if (
      !attempt.url ||
      isAllowed(this.network, attempt.url) ||
      globalThis.navigator?.serviceWorker?.controller
    )
      return undefined
    // What an ended test sends fails the file, and not the test that happens to be running.
    const owner = this.kernel.isLeftover ? this.kernel.file : this.kernel.scope
    const refuseNow = (): TypeError => this.noteRefusal(attempt, owner.ended ? this.kernel.file : owner)
    return this.putOff(attempt, refuseNow) ? undefined : refuseNow()
  }

  private noteRefusal({ method, url, record }: Attempt, owner: Scope): TypeError {
    record.outcome = () => 'not sent'
    owner.add(this, `${method} ${hideCredentials(url!.href)}  ${record.site}`.trimEnd())
    return new TypeError(
      `Failed to fetch: the option \`network\` of vitest-environment-vue refused ${record.text}`,
    )
  }

  failOnRefused(scope: Scope): void {
    const refused = [...new Set(scope.own<string[]>(this)?.toReversed())]
    if (refused.length === 0) return
    const rest = refused.length - MOST_LISTED
    throw new Error(
      [
        `network: this ${scope.kind} tried to make ${refused.length === 1 ? 'a real request, which was' : 'real requests, which were'} not sent:`,
        ...refused.slice(0, MOST_LISTED).map((line) => `  ${line}`),
        ...(rest > 0 ? [`  … and ${rest} more`] : []),
        "Answer with msw or a stub, or allow the server with the option `network: { allow: ['localhost:3000'] }`.",
      ].join('\n'),
    )
  }
}
