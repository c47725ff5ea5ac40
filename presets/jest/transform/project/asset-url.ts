import { relative, sep } from 'node:path'

/** The URL at which Vite's development server has the file. */
export function assetUrl(file: string, rootDir: string): string {
  const path = relative(rootDir, file).replaceAll(sep, '/')
  return encodeURI(
    path.startsWith('../') ? `/@fs/${file.replaceAll(sep, '/').replace(/^\//, '')}` : `/${path}`,
  )
}
