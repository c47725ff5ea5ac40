import MagicString from 'magic-string'
import type { Draft } from '../draft'

/** Points oxc's imports of its run-time helpers at our copy, which the user's files cannot see under pnpm. */
export function locateHelpers(draft: Draft, requests: string[]): void {
  if (requests.length === 0) return
  const edits = new MagicString(draft.code)
  for (const request of requests)
    edits.replace(JSON.stringify(request), () => JSON.stringify(require.resolve(request)))
  draft.apply(edits)
}
