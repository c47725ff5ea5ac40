import { readFileSync } from 'node:fs'

export function readText(file: string): string {
  return cleanText(readFileSync(file, 'utf8'), file)
}

/** Takes a file's content as read in UTF-8, drops its byte-order mark, and refuses UTF-16. */
export function cleanText(text: string, file: string): string {
  // Read as UTF-8, UTF-16 starts with two undecodable bytes, or has a NUL beside each ASCII character.
  if (text.startsWith('\uFFFD\uFFFD') || text.slice(0, 2).includes('\0')) {
    throw new Error(`${file} is saved as UTF-16, which Jest and Vite cannot read. Save it as UTF-8.`)
  }
  return text.startsWith('\uFEFF') ? text.slice(1) : text
}
