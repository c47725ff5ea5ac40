// Version 3 of msw calls Node's `setImmediate`, which Jest's window lacks, and then never answers a request. A global one
// would change how other libraries schedule their work, Test Utils' `flushPromises` among them. So only msw gets it.
import type { Program } from 'acorn'
import MagicString from 'magic-string'
import type { Draft } from '../draft'
import type { Job } from '../job'
import { survey } from './survey'

const isOfMsw = /[\\/]node_modules[\\/]@mswjs[\\/]interceptors[\\/]/

/** Returns whether the code changed. */
export function lendImmediates(draft: Draft, program: Program, { filename }: Job): boolean {
  if (!isOfMsw.test(filename) || !program.body.some(({ type }) => type === 'ImportDeclaration')) return false
  const used = ['setImmediate', 'clearImmediate'].filter((name) => draft.code.includes(name))
  const lacking = used.filter((name) => !survey(program).variables.has(name))
  if (lacking.length === 0) return false
  draft.apply(new MagicString(draft.code).append(`\nimport { ${lacking.join(', ')} } from 'node:timers'`))
  return true
}
