import { fileStamp } from '../../node/file-stamp'

const sources = new Map<string, { stamp: string; text?: string }>()

/** Backs one test file's map of sources with the worker's, so that Jest reads a package's file once. */
export function shareSources(own: Map<string, string>): void {
  const [get, set] = [own.get.bind(own), own.set.bind(own)]

  own.get = (filename) => {
    if (own.has(filename) || !filename.includes('node_modules')) return get(filename)
    // Taken before Jest reads the file, so that an edit in between is noticed next time.
    const stamp = fileStamp(filename)
    const known = sources.get(filename)
    if (known?.stamp !== stamp) sources.set(filename, { stamp })
    else if (known.text !== undefined) set(filename, known.text)
    return get(filename)
  }

  own.set = (filename, text) => {
    const known = sources.get(filename)
    if (known) known.text ??= text
    return set(filename, text)
  }
}
