import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { AnyNode, Program } from 'acorn'
import { ancestor } from 'acorn-walk'
import MagicString from 'magic-string'
import type { Draft } from '../draft'
import type { Job } from '../job'
import { envExpression } from './env-expression'
import { expandGlob } from './expand-glob'

/** Supplies what Vite has on `import.meta`. Returns whether the code changed. */
export function expandImportMeta(draft: Draft, program: Program, job: Job): boolean {
  if (!/\bimport\s*\.\s*meta\b/.test(draft.code)) return false
  const edits = new MagicString(draft.code)
  const eagerImports: string[] = []
  let needsObject = false

  ancestor(program, {
    MetaProperty(node, _, ancestors) {
      if (node.meta.name !== 'import') return
      const [call, member] = ancestors.slice(-3) as AnyNode[]
      if (call?.type === 'CallExpression' && call.callee === member && isGlob(member)) {
        edits.update(call.start, call.end, expandGlob(call, eagerImports, draft, job))
      } else {
        // A function, because it is ready before any statement, however Jest calls get hoisted.
        edits.update(node.start, node.end, '__importMeta()')
        needsObject = true
      }
    },
  })

  if (needsObject)
    edits.append(`\n;function __importMeta() { return __importMeta.value ??= ${metaObject(job)} }`)
  for (const statement of eagerImports) edits.append(`\n;${statement}`)
  if (!edits.hasChanged()) return false
  draft.apply(edits)
  return true
}

function isGlob(node: AnyNode): boolean {
  return (
    node.type === 'MemberExpression' && node.property.type === 'Identifier' && node.property.name === 'glob'
  )
}

function metaObject(job: Job): string {
  const env = `{ env: ${envExpression(job)} }`
  if (job.esm) return `globalThis.Object.assign(import.meta, ${env})`
  const { filename } = job
  const place = { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) }
  return `{ ...${JSON.stringify(place)}, ...${env} }`
}
