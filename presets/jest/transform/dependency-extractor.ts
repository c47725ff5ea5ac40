// Tells --watch, --onlyChanged and --findRelatedTests about the imports that Jest's own search misses.
import { readFileSync } from 'node:fs'
import { splitQuery } from './project/query-modules'
import { findGlobs } from './related/find-globs'
import { asDependency, expandGlobDependencies } from './related/jest-dependency-resolver'

expandGlobDependencies()

const blockSource = /^<[\w-]+\s[^>]*?\bsrc=["']([^"']+)["']/gm
const typeImport = /\b(?:import|export)\s+type\s[^'"=;]*?\bfrom\s*["']([^"']+)["']/g

export function extract(code: string, filename: string, defaultExtract: (code: string) => Set<string>) {
  const requests = [...defaultExtract(code)].map((request) => splitQuery(request).path)
  // A type becomes a component's run-time props, however many files it passes through.
  for (const pattern of filename.endsWith('.vue') ? [blockSource, typeImport] : [typeImport]) {
    for (const [, request] of code.matchAll(pattern)) requests.push(request!)
  }
  return new Set([...requests, ...findGlobs(code).map(asDependency)])
}

export function getCacheKey(): string {
  return readFileSync(import.meta.filename, 'utf8')
}
