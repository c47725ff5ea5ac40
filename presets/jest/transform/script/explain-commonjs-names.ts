import { extname } from 'node:path'
import type { AnyNode, Program } from 'acorn'
import { ancestor } from 'acorn-walk'
import MagicString from 'magic-string'
import type { Draft } from '../draft'
import { esModuleExtensions } from '../file-kinds'
import type { Job } from '../job'
import { contains, survey } from './survey'

const names = 'jest|require|module|exports|__dirname|__filename'
const isName = new RegExp(`^(?:${names})$`)
const mentionsName = new RegExp(`\\b(?:${names})\\b`)

/**
 * Under `--experimental-vm-modules` the preset makes ES modules of files that other transforms leave as CommonJS.
 * Where such a file reads a name that only CommonJS has, this makes the error say which setting brings it back.
 * Returns whether the code changed.
 */
export function explainCommonJsNames(draft: Draft, program: Program, job: Job): boolean {
  const extension = extname(job.filename)
  if (!job.esm || !esModuleExtensions.includes(extension) || !mentionsName.test(draft.code)) return false
  const { meanings, shorthands } = survey(program)
  const edits = new MagicString(draft.code)

  ancestor(program, {
    Identifier(node, _, ancestors) {
      if (!isName.test(node.name) || meanings.get(node) !== null) return
      if ((ancestors as AnyNode[]).some((outer) => mustStayAName(node, outer))) return
      const key = shorthands.has(node.start) ? `${node.name}: ` : ''
      edits.update(node.start, node.end, `${key}__commonJsName('${node.name}')`)
    },
  })
  if (!edits.hasChanged()) return false

  const advice =
    ` is not defined, because this file runs as an ES module: Jest has --experimental-vm-modules, and the ` +
    `vitest-environment-vue preset lists ${extension} in \`extensionsToTreatAsEsm\`.\n` +
    'To run such files as CommonJS, set `extensionsToTreatAsEsm: []` in the Jest config. ' +
    "To keep ES modules, import `jest` from '@jest/globals', and use `import` and `import.meta`."
  // A setup file may have made the name a global.
  edits.append(`\n;function __commonJsName(name) {
    if (name in globalThis) return globalThis[name];
    const error = new globalThis.ReferenceError(name + ${JSON.stringify(advice)});
    globalThis.Error.captureStackTrace(error, __commonJsName);
    throw error;
  }`)
  draft.apply(edits)
  return true
}

/** A call in its place would throw under `typeof`, and would itself be constructed after `new`. */
function mustStayAName(name: AnyNode, outer: AnyNode): boolean {
  if (outer.type === 'NewExpression') return contains(outer.callee, name)
  return (outer.type === 'UnaryExpression' || outer.type === 'UpdateExpression') && outer.argument === name
}
