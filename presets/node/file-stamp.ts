import { statSync } from 'node:fs'

/** A value that changes whenever the file does; empty if the file cannot be read. */
export function fileStamp(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path)
    return `${size} ${mtimeMs} ${ctimeMs}`
  } catch {
    return ''
  }
}
