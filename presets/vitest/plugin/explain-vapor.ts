import { parse, type Node } from 'acorn'
import { simple } from 'acorn-walk'
import MagicString from 'magic-string'
import { lacksVapor, orExplainVapor } from '../../node/vapor-build'
import { vaporFunctions } from '../../../environment/features/vapor/options'

type Result = { code: string; map: ReturnType<MagicString['generateMap']> | null } | undefined

/** Has Vapor code explain a Vue without Vapor, before it fails on the first function that is missing. */
export function explainVapor(code: string, id: string): Result {
  if (/\.vue(?:$|\?)/.test(id) && /\b(?:defineVaporComponent|template as _template)\b/.test(code)) {
    // On the first line, so that no other moves.
    const check = `import * as __vue_build from 'vue'; if (!('createVaporApp' in __vue_build)) ${lacksVapor}();`
    return { code: check + code, map: null }
  }
  return /\b(?:define|create)Vapor/.test(code) && !id.includes('/node_modules/')
    ? explainCalls(code)
    : undefined
}

function explainCalls(code: string): Result {
  let program
  try {
    program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
  } catch {
    return undefined
  }
  const names = program.body
    .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .filter(
      (one) =>
        one.type === 'ImportSpecifier' && 'name' in one.imported && vaporFunctions.test(one.imported.name),
    )
    .map(({ local }) => local.name)
  const edits = new MagicString(code)
  const explain = ({ start, end }: Node): unknown =>
    // It begins with a name, so that it cannot be taken for a call of the line above.
    edits.update(start, end, `globalThis.Object${orExplainVapor(code.slice(start, end))}`)
  simple(program, {
    CallExpression: ({ callee }) =>
      callee.type === 'Identifier' && names.includes(callee.name) && explain(callee),
  })
  return edits.hasChanged() ? { code: edits.toString(), map: edits.generateMap({ hires: true }) } : undefined
}
