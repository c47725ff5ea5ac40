import { inspect } from 'node:util'
import type { JestPresetOptions } from './options'

type Rule = [expected: string, accepts: (value: unknown) => boolean]

const isString = (value: unknown) => typeof value === 'string'
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const flag: Rule = ['true or false', (value) => typeof value === 'boolean']
const record: Rule = ['an object', isRecord]
const paths: Rule = ['an object of paths', (value) => isRecord(value) && Object.values(value).every(isString)]

const rules: Record<keyof JestPresetOptions, Rule> = {
  compilerOptions: ['an object or the path of a module', (value) => isRecord(value) || isString(value)],
  script: record,
  customElements: [
    'a list of tag names and regular expressions',
    (value) => Array.isArray(value) && value.every((tag) => isString(tag) || tag instanceof RegExp),
  ],
  alias: paths,
  blocks: paths,
  styles: paths,
  pug: record,
  scopeIds: flag,
  compileDependencies: flag,
  vapor: flag,
}

/** Throws on the first option that is unknown, of the wrong type, or would be lost on the way to a worker. */
export function checkOptions(options: unknown): void {
  if (!isRecord(options)) fail(`the options must be an object, but are ${inspect(options)}.`)
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key)) {
      fail(`unknown option "${key}". The options are ${Object.keys(rules).join(', ')}.`)
    }
    if (value === undefined) continue
    const [expected, accepts] = rules[key as keyof JestPresetOptions]
    if (!accepts(value)) fail(`"${key}" must be ${expected}, but is ${inspect(value)}.`)
    rejectFunctions(value, key)
  }
}

function rejectFunctions(value: unknown, path: string): void {
  if (typeof value === 'function') {
    fail(`"${path}" is a function, and functions do not reach Jest's workers.${adviceFor(path)}`)
  }
  if (typeof value !== 'object' || value === null) return
  for (const [key, inner] of Object.entries(value)) rejectFunctions(inner, `${path}.${key}`)
}

function adviceFor(path: string): string {
  if (path === 'compilerOptions.isCustomElement') return '\nList the tags in "customElements".'
  if (!path.startsWith('compilerOptions.')) return ''
  return '\nExport the options from a module, and give its path as "compilerOptions".'
}

function fail(message: string): never {
  throw new Error(`createJestPreset: ${message}`)
}
