// A test file asks Vite for each module that it imports, one round trip at a time, and most are the same for every file.
// This reads Vitest's private messages. If their shape changes, nothing matches and every question goes through.
import timers from 'node:timers'
import type { Call } from '../protocol'
import { routeCalls } from './watch-calls'

const { setImmediate } = timers
const { apply } = Reflect
const { stringify } = JSON

/** Answers repeated questions while a file loads. */
export function rememberAnswers(): { beginFile(): void; forget(): void } {
  const answers = new Map<string, object>()
  const asked = new Map<string | undefined, string>()
  let isLoading = true

  routeCalls(process, 'send', (original, receiver, args) => {
    const { t: kind, i: id, m: method, a: question }: Call = Object(args[0])
    // How long a test waits for a lazy import must not depend on the files before it.
    if (method === 'onCollected') isLoading = false
    if (kind === 'q' && (method === 'fetch' || method === 'resolve') && question) {
      const [url, importer, ...rest] = question
      const key = stringify([
        method,
        url,
        method === 'fetch' && `${url}`.startsWith('/') ? '' : importer,
        rest,
      ])
      const answer = isLoading && answers.get(key)
      if (answer) return (setImmediate(() => deliver({ t: 's', i: id, r: { ...answer } })), true)
      asked.set(id, key)
    }
    return apply(original, receiver, args)
  })

  routeCalls(process, 'emit', (original, receiver, args) => {
    if (args[0] === 'message') {
      const { i: id, r: result }: Call = Object(args[1])
      const key = asked.get(id)
      // Only the answers that point to a file, which are small.
      if (asked.delete(id) && result && !('code' in Object(result))) answers.set(key!, { ...result })
    }
    return apply(original, receiver, args)
  })

  const deliver = (process as NodeJS.EventEmitter).emit.bind(process, 'message')
  return {
    beginFile() {
      asked.clear()
      isLoading = true
    },
    forget: () => answers.clear(),
  }
}
