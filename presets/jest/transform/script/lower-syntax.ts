import { dirname } from 'node:path'
import type { Draft } from '../draft'
import type { Job } from '../job'
import { tsconfigFor } from '../project/tsconfig'
import { locateHelpers } from './locate-helpers'

/** Removes types, and lowers decorators and whatever else this Node or our parser lacks. JSX and modules stay. */
export function lowerSyntax(draft: Draft, lang: 'ts' | 'tsx' | 'jsx', job: Job): void {
  const { transformSync } = require('oxc-transform') as typeof import('oxc-transform')
  const tsconfig = lang === 'jsx' ? {} : (tsconfigFor(dirname(job.filename))?.compilerOptions ?? {})
  const olderTarget = /^es(?:[356]|201\d|202[01])$/i.test(tsconfig.target ?? '')
  const assignsFields = !(tsconfig.useDefineForClassFields ?? !olderTarget)

  const { code, map, errors, helpersUsed } = transformSync(job.filename, draft.code, {
    lang,
    sourceType: job.esm ? 'module' : 'unambiguous',
    sourcemap: true,
    // The later steps parse the result as ES2025, which has no `using`, whether or not this Node has.
    target: ['es2025', `node${process.versions.node}`],
    jsx: 'preserve',
    decorator: { legacy: true, emitDecoratorMetadata: tsconfig.emitDecoratorMetadata },
    assumptions: { setPublicClassFields: assignsFields },
    typescript: {
      onlyRemoveTypeImports: tsconfig.verbatimModuleSyntax,
      removeClassFieldsWithoutInitializer: assignsFields,
    },
  })

  const error = errors.find(({ severity }) => String(severity) === 'Error')
  if (error) {
    const advice = error.helpMessage ? `\n${error.helpMessage}` : ''
    // oxc counts in bytes.
    const before = Buffer.from(draft.code).subarray(0, error.labels[0]?.start ?? 0)
    throw draft.errorAt(before.toString().length, error.message + advice)
  }
  draft.advance(withImportAttributes(code), map!.mappings)
  locateHelpers(draft, Object.values(helpersUsed))
}

/** The older `assert { type: 'json' }` is no longer JavaScript. Its successor is padded, so the map still fits. */
function withImportAttributes(code: string): string {
  return code.replace(/^((?:import|export) .*" )assert(?= \{)/gm, '$1with  ')
}
