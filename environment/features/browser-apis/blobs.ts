import { bytesOf } from '../../libraries/jsdom-objects'
import type { Page } from './page'
import { refusal } from './refusal'

export function supplyBlobs(page: Page): void {
  page.supply(Blob.prototype, {
    async bytes(this: Blob): Promise<Uint8Array> {
      return new Uint8Array((await this.arrayBuffer()).slice(0))
    },
  })
  if (!page.isJsdom) return
  const copyBytes = (blob: Blob): Uint8Array<ArrayBuffer> => {
    const bytes = bytesOf(blob)
    if (!bytes) throw new TypeError(refusal('blobs', 'Illegal invocation: this is not a Blob.'))
    return new Uint8Array(bytes)
  }
  const { Buffer } = page.node.global
  page.supply(Blob.prototype, {
    async text(this: Blob): Promise<string> {
      return Buffer.from(copyBytes(this))
        .toString()
        .replace(/^\uFEFF/, '')
    },
    async arrayBuffer(this: Blob): Promise<ArrayBuffer> {
      return copyBytes(this).buffer
    },

    stream(this: Blob): ReadableStream<Uint8Array> {
      const bytes = copyBytes(this)
      return new page.node.global.ReadableStream({
        start(controller) {
          if (bytes.length > 0) controller.enqueue(bytes)
          controller.close()
        },
      })
    },
  })
}
