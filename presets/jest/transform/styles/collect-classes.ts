import { dirname, extname } from 'node:path'
import type { Job } from '../job'
import { findFile } from '../project/find-file'
import { readText } from '../project/read-text'
import { readRules } from './read-rules'
import type { Rule } from './read-rules'

/** Stands in a name for what only a compiler could work out, as in `.size-#{$n}`. */
const unknown = '\0'
const name = String.raw`(?:[\w\0\u0080-\uffff-]|\\.)+`
const className = new RegExp(String.raw`\.(?!\d)(${name})(?![\w-]*\()`, 'g')

/** Adds the class names of a stylesheet, and of those that it imports, to `classes`. */
export function collectClasses(
  source: string,
  lang: string,
  filename: string,
  job: Job,
  classes: Set<string>,
): void {
  const seen = new Set([filename])

  function visit(rules: Rule[], parents: string[], file: string): void {
    for (const { text, children } of rules) {
      if (/^@(?:import|use|forward|require)\b/.test(text)) follow(text, parents, file)
      if (!children) continue
      const selectors = /^@(?!at-root\s|\{)/.test(text) ? undefined : expand(text, parents)
      for (const selector of selectors ?? []) {
        for (const [, found] of localPart(selector).matchAll(className))
          classes.add(found!.replace(/\\(.)/g, '$1'))
      }
      visit(children, selectors ?? parents, file)
    }
  }

  function follow(statement: string, parents: string[], importer: string): void {
    const quoted = [...statement.matchAll(/["']([^"']+)["']/g)].map((match) => match[1]!)
    for (const request of quoted.length > 0 ? quoted : statement.split(/\s+/).slice(1)) {
      // One that is not found may come from a bundler's load path, and most hold only variables.
      const file = findStylesheet(request, dirname(importer), job)
      if (!file || seen.has(file)) continue
      seen.add(file)
      job.inputs.push(file)
      visit(readRules(readText(file), extname(file).slice(1)).rules, parents, file)
    }
  }

  visit(readRules(source, lang).rules, [''], filename)
}

/** The selectors of a rule with its parents written out, which is what gives `&-title` a name. */
function expand(text: string, parents: string[]): string[] {
  const own = text
    .replace(/#\{&\}/g, '&')
    .replace(/[#@]?\{[^}]*\}/g, unknown)
    .replace(/\[[^\]]*\]/g, '')
    .split(/,(?![^(]*\))/)
  const all = parents.flatMap((parent) =>
    own.map((selector) =>
      (selector.includes('&') ? selector.replaceAll('&', () => parent) : `${parent} ${selector}`).trim(),
    ),
  )
  return [...new Set(all)]
}

function localPart(selector: string): string {
  return selector.replace(/:global\([^)]*\)|:global(?![\w(-]).*?(?=:local|$)/gs, '')
}

function findStylesheet(request: string, directory: string, job: Job): string | undefined {
  const spellings = [`./${request}`, request, request.replace(/^~/, '')]
  for (const path of spellings.flatMap((it) => [it, it.replace(/[^/]+$/, '_$&')])) {
    const file = findFile(path, directory, 'style', job)
    if (file) return file
  }
  return undefined
}

/** Code for an object in which each class name maps to itself. */
export function classMapExpression(classes: Set<string>): string {
  const known = JSON.stringify(Object.fromEntries(plainNames(classes).map((it) => [it, it])))
  const patterns = [...classes]
    .filter((it) => it.includes(unknown))
    .map((it) => it.replace(/[^\w\0-]/g, '\\$&').replaceAll(unknown, '.+'))
  if (patterns.length === 0) return known
  // Vue probes objects for `__v_` flags, and `then` would make this one look like a promise.
  const pattern = `new globalThis.RegExp(${JSON.stringify(`^(?!__|then$|toJSON$)(?:${patterns.join('|')})$`)})`
  return `new globalThis.Proxy(${known}, { get: (known, key) => known[key] ?? (typeof key === 'string' && ${pattern}.test(key) ? key : undefined) })`
}

export function plainNames(classes: Set<string>): string[] {
  return [...classes].filter((it) => !it.includes(unknown))
}
