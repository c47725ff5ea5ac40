import { readCacheFile, writeCacheFile } from './cache-file'

export interface CachedModule {
  stamp: string
  /** The file that each of its relative `require` calls led to. */
  links: Record<string, string>
  /** Decoding UTF-8 is several times slower than copying either of these. */
  encoding: 'latin1' | 'utf16le'
  source: Buffer
  code: Buffer
}

type IndexEntry = [filename: string, Omit<CachedModule, 'source' | 'code'>, source: number, code: number]

const LENGTH_BYTES = 4

/** The modules of one package, by file name. One read serves them all: jsdom alone has hundreds. */
export function readPackageCache(path: string): Map<string, CachedModule> {
  const modules = new Map<string, CachedModule>()
  const content = readCacheFile(path)
  if (!content) return modules

  let offset = LENGTH_BYTES
  const take = (length: number) => content.subarray(offset, (offset += length))
  const index: IndexEntry[] = JSON.parse(take(content.readUInt32LE()).toString())
  for (const [filename, { stamp, links, encoding }, source, code] of index) {
    modules.set(filename, { stamp, links, encoding, source: take(source), code: take(code) })
  }
  return modules
}

export function writePackageCache(path: string, modules: Map<string, CachedModule>): void {
  const entries = [...modules].map(([filename, { source, code, ...rest }]): IndexEntry => [
    filename,
    rest,
    source.length,
    code.length,
  ])
  const index = Buffer.from(JSON.stringify(entries))
  const length = Buffer.alloc(LENGTH_BYTES)
  length.writeUInt32LE(index.length)
  const bodies = [...modules.values()].flatMap(({ source, code }) => [source, code])
  writeCacheFile(path, Buffer.concat([length, index, ...bodies]))
}
