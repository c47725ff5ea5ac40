import type { Mount } from '../environment/features/apps/apps'
import type { Prompt } from '../environment/features/prompts/prompts'
import type { SentRequest } from '../environment/features/requests/request-log'
import type { LeftPending } from '../environment/features/settle/left-pending'
import type { Warning } from '../environment/features/warnings/warnings'
import type { Happening } from '../environment/kernel/log'
import { isProjectFile, isVue } from '../environment/kernel/packages'
import { baseName } from '../environment/kernel/stack'
import type { Call } from '../environment/libraries/call'
import type { ErrorRecord } from '../environment/libraries/error-record'
import { hideCredentials } from '../environment/libraries/hide-credentials'
import type { Navigation } from '../environment/libraries/navigation'
import { isMountedComponent, wrappedBy } from '../environment/libraries/test-utils'
import { fileOf, nameOf, type Instance } from '../environment/libraries/vue'
import { navigations } from './navigation-family'
import { onOneLine, print, shorten, showError } from './print'
import { showPrompt } from './to-have-prompted'

const MOST_ROWS = 30
const MOST_WIDTH = 72

const inPackage = (path = ''): boolean => /[\\/]node_modules[\\/]/.test(path)

/**
 * Whether a component of the project emitted this event, or the one that the test mounted. A library's component has
 * no file, or a path from the machine that built it, so the code that called `emit` is looked at too.
 */
function isOwnEvent({ by, site }: Call, testFile: string): boolean {
  const instance = by as Instance
  const file = fileOf(instance.type) ?? ''
  return (
    isProjectFile(file, testFile) ||
    isMountedComponent(instance) ||
    wrappedBy(instance.root.subTree?.component ?? instance) === instance ||
    !site?.callers.find((caller) => !isVue(caller.package))?.package
  )
}

function showCall({ name, args, ignored }: Call): string {
  const given = args.length === 1 && args[0] === undefined ? [] : args
  return [
    name,
    given.map((arg) => print(arg, 50, hideCredentials, (key) => /passw|token|secret/i.test(key))).join(', '),
    ignored && `→ ignored: ${ignored}`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** What to say of a record, and where it came from if its call site does not tell. */
function describe(record: Happening, testFile: string): [text: string, file?: string] | undefined {
  const { kind } = record
  if (kind === 'mount') return [nameOf(wrappedBy((record as Mount).view) ?? (record as Mount).view)]
  if (kind === 'emit') return isOwnEvent(record as Call, testFile) ? [showCall(record as Call)] : undefined
  if (kind === 'commit' || kind === 'dispatch') return [showCall(record as Call)]
  if (kind === 'navigate' || kind === 'load')
    return (record as Navigation).outcome === 'dropped' ? undefined : [navigations.show(record as Navigation)]
  if (kind === 'settle') return [(record as LeftPending).text]
  if (kind === 'error') return [showError((record as ErrorRecord).error)]
  if (kind === 'alert' || kind === 'confirm' || kind === 'prompt') return [showPrompt(record as Prompt, 50)]
  if (kind === 'request') {
    if ((record as SentRequest).isLeftover) return undefined
    const outcome = ` → ${(record as SentRequest).outcome()}`
    return [
      shorten(onOneLine((record as SentRequest).text), MOST_WIDTH - outcome.length - '…'.length) + outcome,
    ]
  }
  if (kind !== 'warn') return undefined
  const { text, by } = record as Warning
  const file = by && fileOf(by.type)
  return [
    text.replace(/^\[.*?\]:? */, '').split('\n')[0]!,
    file && !inPackage(file) ? baseName(file) : undefined,
  ]
}

/** The end of a failed test's report. A test that only mounted gets none. */
export function showTimeline(records: Happening[], testFile: string): string | undefined {
  const all = records.flatMap((record) => {
    const [text, file] = describe(record, testFile) ?? []
    return text === undefined
      ? []
      : { record, text: shorten(onOneLine(hideCredentials(text)), MOST_WIDTH), file }
  })
  if (all.every(({ record }) => record.kind === 'mount')) return undefined
  const rows = all.slice(-MOST_ROWS)
  const skipped = all.length - rows.length
  const width = Math.max(...rows.map(({ text }) => text.length))
  const lines = rows.map(({ record, text, file }, index) => {
    const number = String(skipped + index + 1).padStart(String(all.length).length)
    return `  ${number}. ${record.kind.padEnd(8)}  ${text.padEnd(width)}  ${file ?? record.site ?? ''}`.trimEnd()
  })
  return ['What happened in this test:', ...(skipped > 0 ? [`  … ${skipped} earlier`] : []), ...lines].join(
    '\n',
  )
}
