// Work that the browser or Node does for the app, and that no timer of the page stands for.
import type { Feature } from '../../kernel/feature'
import { afterEachCall } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { observe } from '../../kernel/observe'
import { baseName } from '../../kernel/stack'
import { combine, type Undo } from '../../kernel/undo'
import { realTimer, type NewWork } from '../../kernel/work'
import { followMessages } from './follow-messages'

const LOADING = 1
const subtleMethods =
  'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey'

function timed(kind: string, delay: number, hasEnded: () => boolean): NewWork {
  const timer = { ...realTimer(delay), cannotBeFaked: true }
  return { kind, detail: `${delay} ms`, timer, isOver: () => hasEnded() || timer.isLost() }
}

/** Puts the platform's own work on the list. Call it after the missing browser APIs have been supplied. */
export function followPlatform(kernel: Services): Feature {
  const { work, host } = kernel
  const add = (begun: NewWork, key?: unknown): NewWork =>
    work.add(Object.assign(begun, { site: kernel.site() }), key)
  const follow = (
    owner: object | undefined,
    names: string,
    listener: Parameters<typeof afterEachCall>[2],
  ): Undo => combine(...names.split(' ').map((name) => afterEachCall(owner, name, listener)))

  const notePromise = (kind: string) => (result: any) => {
    if (typeof result?.then !== 'function') return
    const entry = add({ kind })
    const finish = (): void => void work.finish(entry)
    observe(result, finish, finish)
  }

  function noteAnimation(animation: Animation): void {
    const delay =
      Number(animation.effect?.getComputedTiming().endTime ?? 0) / Math.abs(animation.playbackRate)
    if (!Number.isFinite(delay)) return
    // `playState` says "finished" a frame before the app hears of it.
    animation.addEventListener('finish', () => animation.playState === 'finished' && work.finish(animation), {
      once: true,
    })
    const isStopped = (): boolean => /idle|paused/.test(animation.playState) || !animation.playbackRate
    add(timed('animation', delay, isStopped), animation)
  }

  work.finders.push(() => {
    const ids = host.pendingImports?.() ?? []
    // A browser knows an import only by a random id.
    for (const id of ids.filter((one) => !work.get(`import ${one}`))) {
      const isOver = (): boolean => !host.pendingImports!().includes(id)
      work.add({ kind: 'import', detail: /[./]/.test(id) ? baseName(id) : '', isOver }, `import ${id}`)
    }
  })

  const { AbortSignal, Animation, Blob, FileReader } = globalThis
  const subtle = globalThis.crypto?.subtle
  // jsdom has no animations. Those that we supply run on the page's timers.
  const hasOwnAnimations = !host.node || 'happyDOM' in globalThis
  // So do jsdom's signals.
  const hasOwnSignals = hasOwnAnimations || AbortSignal === host.node!.global.AbortSignal
  return {
    stop: combine(
      follow(
        FileReader?.prototype,
        'readAsArrayBuffer readAsBinaryString readAsDataURL readAsText',
        (_, reader) => add({ kind: 'FileReader', isOver: () => reader.readyState !== LOADING }),
      ),
      follow(Blob?.prototype, 'arrayBuffer bytes text', notePromise('Blob')),
      follow(
        subtle && (Object.hasOwn(subtle, 'digest') ? subtle : Object.getPrototypeOf(subtle)),
        subtleMethods,
        notePromise('crypto.subtle'),
      ),
      followMessages(kernel),
      follow(hasOwnSignals ? AbortSignal : undefined, 'timeout', (signal, _, [ms]) =>
        add(timed('AbortSignal.timeout', ms, () => signal.aborted)),
      ),
      follow(hasOwnAnimations ? Element.prototype : undefined, 'animate', noteAnimation),
      follow(hasOwnAnimations ? Animation?.prototype : undefined, 'play reverse', (_, one) =>
        noteAnimation(one),
      ),
    ),
  }
}
