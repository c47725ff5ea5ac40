import { afterEachCall, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { realSetTimeout } from '../../kernel/real-timers'
import { combine, type Undo } from '../../kernel/undo'
import { realTimer } from '../../kernel/work'

/** Puts messages that are on their way on the list of work. */
export function followMessages(kernel: Services): Undo {
  const { BroadcastChannel, MessageChannel, MessagePort } = globalThis

  /** `onArrival` is to call back once the message has arrived. A sender's last message stands for those before it. */
  function note(sender: unknown, onArrival: (finish: Undo) => void): void {
    const { work } = kernel
    const timer = realTimer(0)
    // A port may post thousands in one turn, which is too many to take a stack of each.
    const site = work.get(sender)?.site ?? kernel.site()
    const entry = work.add({ kind: 'postMessage', site, timer, isOver: timer.isLost }, sender)
    onArrival(() => void (work.get(sender) === entry && work.finish(sender)))
  }

  // In Node, a message arrives before a later timeout fires.
  if (kernel.host.node)
    return combine(
      ...[globalThis, MessagePort?.prototype, BroadcastChannel?.prototype].map((owner) =>
        afterEachCall(owner, 'postMessage', (_, sender = globalThis) => note(sender, realSetTimeout)),
      ),
    )

  // A browser may take longer, so we listen too, or send a message of our own after the app's.
  const { addEventListener } = EventTarget.prototype
  const { postMessage } = MessagePort.prototype
  const hear = (target: EventTarget, then: () => void): void =>
    addEventListener.call(target, 'message', then, { once: true, capture: true })
  return combine(
    afterEachCall(window, 'postMessage', () => note(window, (finish) => hear(window, finish))),
    afterEachCall(MessagePort.prototype, 'postMessage', (_, port) =>
      note(port, (finish) => {
        const { port1, port2 } = new MessageChannel()
        port2.onmessage = () => (port2.close(), finish())
        postMessage.call(port1, null)
      }),
    ),
    intercept(BroadcastChannel.prototype, 'postMessage', (call, args, sender: BroadcastChannel) => {
      note(sender, (finish) => {
        const witness = new BroadcastChannel(sender.name)
        hear(witness, () => (witness.close(), finish()))
      })
      return call(...args)
    }),
  )
}
