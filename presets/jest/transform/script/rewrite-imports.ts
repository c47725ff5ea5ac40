import type { AnyNode, Identifier, Literal } from 'acorn'
import { vaporFunctions } from '../../../../environment/features/vapor/options'
import { orExplainVapor } from '../../../node/vapor-build'
import type { Conversion } from './conversion'
import { usesOf } from './survey'

/** What the file takes from other modules, as expressions. */
export interface Imported {
  /** By local name. */
  bindings: Map<string, string>
  /** By the name under which `export … from` passes them on. */
  reexports: Map<string, string>
}

/** Turns each statement with a `from` into a `require`, and each use of an import into a read of that module. */
export function rewriteImports(conversion: Conversion): Imported {
  const { program, survey, edits, use } = conversion
  const imported: Imported = { bindings: new Map(), reexports: new Map() }

  for (const [index, node] of program.body.entries()) {
    if (!('source' in node) || !node.source) continue
    const loaded = `__cjs_${String(node.source.value).replace(/^.*\/|\W/g, '')}_${index}`
    const views = new Map<string, string>()
    const view = (suffix: string, value: string) => (views.set(loaded + suffix, value), loaded + suffix)
    const read = (name: string | undefined) => {
      if (name === undefined) return view('_all', `${use('__cjs_namespaceOf')}(${loaded})`)
      if (name === 'default') return `${view('_default', `${use('__cjs_defaultOf')}(${loaded})`)}.default`
      return loaded + member(name)
    }

    let after = ''
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers)
        imported.bindings.set(specifier.local.name, read(takenBy(specifier)))
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { exported, local } of node.specifiers)
        imported.reexports.set(nameOf(exported), read(nameOf(local)))
    } else if (node.exported) {
      imported.reexports.set(nameOf(node.exported), read(undefined))
    } else {
      use('__cjs_exportLive')
      after = ` ${use('__cjs_exportAll')}(${loaded});`
    }

    // The request is left as written, so "Cannot find module" points at its line. The line break before it
    // leaves the declaration unmapped, which keeps imports out of the statements that coverage counts.
    const declarations = [...views].map(([name, value]) => `, ${name} = ${value}`).join('')
    edits
      .update(node.start, node.source.start, '__cjs_require(')
      .prependRight(node.start, `\n;var ${loaded} = `)
    if (node.source.end < node.end) edits.remove(node.source.end, node.end)
    edits.appendLeft(node.source.end, `)\n${declarations};${after}\n`)
  }

  for (const [name, expression] of imported.bindings) {
    for (const identifier of usesOf(survey.variables.get(name)!))
      replaceUse(identifier, expression, conversion)
  }
  return imported
}

function replaceUse(identifier: Identifier, expression: string, { survey, edits }: Conversion): void {
  const { start, end, name } = identifier
  if (survey.shorthands.has(start)) {
    edits.update(start, end, `${name}: ${expression}`)
  } else if (survey.callees.has(identifier)) {
    const isOfVapor = vaporFunctions.test(/^__cjs_vue_\d+\.(\w+)$/.exec(expression)?.[1] ?? '')
    const callee = isOfVapor ? orExplainVapor(expression) : `(0, ${expression})`
    // The brackets keep the module from becoming `this`; the semicolon keeps them off the line above.
    edits.update(start, end, `${survey.statementStarts.has(start) ? ';' : ''}${callee}`)
  } else {
    edits.update(start, end, expression)
  }
}

/** The export that a specifier takes; `undefined` for the whole module. */
function takenBy(specifier: AnyNode): string | undefined {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : undefined
}

export function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value)
}

export function member(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`
}
