import { tokenizer } from 'acorn'
import type { AnyNode, ExportDefaultDeclaration } from 'acorn'
import type { Conversion } from './conversion'
import { member, nameOf } from './rewrite-imports'
import type { Imported } from './rewrite-imports'
import { contains } from './survey'

/**
 * Turns exports into properties that tests can spy on and replace. Returns the code that must run before the
 * first import, so that a module in an import cycle finds every name, and its functions ready.
 */
export function rewriteExports(conversion: Conversion, { bindings, reexports }: Imported): string {
  const { program, survey, edits, use } = conversion
  const statements = program.body.filter(({ type }) => type.startsWith('Export'))
  if (statements.length === 0 && !hasOnlyImports(conversion)) return ''
  const setup = ["globalThis.Object.defineProperty(__cjs_exports, '__esModule', { value: true });"]

  const exportLive = (name: string, expression: string) =>
    setup.push(
      `${use('__cjs_exportLive')}(${JSON.stringify(name)}, () => { try { return ${expression} } catch {} });`,
    )

  function exportLocal(name: string, local: string) {
    const variable = survey.variables.get(local)!
    const definition = variable.defs[0]!
    const declaredIn = program.body.find((node) => contains(node, definition.name as AnyNode))!
    const changes = variable.defs.length > 1 || variable.references.some((it) => it.isWrite() && !it.init)
    const target = `__cjs_exports${member(name)}`
    if (bindings.has(local) || changes) {
      exportLive(name, bindings.get(local) ?? local)
    } else if (definition.type === 'FunctionName') {
      setup.push(`${target} = ${local};`)
    } else {
      setup.push(`${target} = void 0;`)
      edits.appendLeft(declaredIn.end, `\n;${target} = ${local};\n`)
    }
  }

  for (const [name, expression] of reexports) exportLive(name, expression)
  for (const node of statements) {
    if (node.type === 'ExportDefaultDeclaration') {
      const local = unwrapDefault(node, conversion, setup)
      if (local) exportLocal('default', local)
    } else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      const { declaration } = node
      edits.remove(node.start, declaration.start)
      for (const { name } of survey.declaredBy(declaration)) exportLocal(name, name)
    } else if (node.type === 'ExportNamedDeclaration' && !node.source) {
      edits.overwrite(node.start, node.end, ';')
      for (const { exported, local } of node.specifiers) exportLocal(nameOf(exported), nameOf(local))
    }
  }
  return setup.join(' ')
}

/** A file that imports but never mentions CommonJS is an ES module too, if an empty one. */
function hasOnlyImports({ program, edits }: Conversion): boolean {
  return program.body.some(({ type }) => type === 'ImportDeclaration') && !/\bexports\b/.test(edits.original)
}

/** Removes `export default`. Returns the name of what it declared, if that has one. */
function unwrapDefault(
  node: ExportDefaultDeclaration,
  { edits }: Conversion,
  setup: string[],
): string | undefined {
  const { declaration } = node
  if (
    (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') &&
    declaration.id
  ) {
    edits.remove(node.start, declaration.start)
    return declaration.id.name
  }
  if (declaration.type === 'FunctionDeclaration') {
    // It needs a name to stay a declaration, which is ready before the module runs.
    const bracket = findToken('(', declaration, edits.original)
    edits.remove(node.start, declaration.start).appendLeft(bracket.start, ' __cjs_default')
    setup.push('__cjs_exports.default = __cjs_default;')
    return undefined
  }
  setup.push('__cjs_exports.default = void 0;')
  edits.update(node.start, findToken('default', node, edits.original).end, '__cjs_exports.default =')
  edits.appendLeft(node.end, ';')
  return undefined
}

function findToken(label: string, { start, end }: AnyNode, code: string): { start: number; end: number } {
  const tokens = tokenizer(code.slice(start, end), { ecmaVersion: 'latest' })
  let token = tokens.getToken()
  while (token.type.label !== label) token = tokens.getToken()
  return { start: start + token.start, end: start + token.end }
}
