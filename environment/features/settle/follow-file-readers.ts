import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'

const LOADING = 1

export function followFileReaders(kernel: Services): Undo {
  const prototype = globalThis.FileReader?.prototype ?? {}
  const methods = ['readAsArrayBuffer', 'readAsBinaryString', 'readAsDataURL', 'readAsText']
  return combine(
    ...methods
      .filter((name) => name in prototype)
      .map((name) =>
        intercept(prototype, name, (call, args, reader: FileReader) => {
          kernel.notePending({
            kind: 'FileReader',
            site: kernel.site(),
            isOver: () => reader.readyState !== LOADING,
          })
          return call(...args)
        }),
      ),
  )
}
