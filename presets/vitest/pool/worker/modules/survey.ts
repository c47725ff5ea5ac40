import type { AnyNode, Identifier, Program } from 'acorn'
import { ancestor } from 'acorn-walk'
import { analyze } from 'eslint-scope'

export interface Survey {
  /** Where the `import` of each `import()` and `import.meta` starts. */
  keywords: number[]
  /** The expressions that assign to exported variables. */
  writes: { node: AnyNode; names: string[] }[]
  /** Whether it has an `await` outside any function. */
  isAsync: boolean
}

/** Finds what needs rewriting below a module's top level. */
export function survey(program: Program, exported: Set<string>): Survey {
  const keywords: number[] = []
  const candidates: [AnyNode, Identifier[]][] = []
  let isAsync = false

  const noteAwait = (ancestors: AnyNode[]) =>
    (isAsync ||= !ancestors.some((it) => it.type.includes('Function')))
  const noteWrite = (node: AnyNode, target: AnyNode) => {
    const targets = identifiersIn(target).filter(({ name }) => exported.has(name))
    if (targets.length > 0) candidates.push([node, targets])
  }
  ancestor(program, {
    ImportExpression: ({ start }) => keywords.push(start),
    MetaProperty: ({ meta, start }) => meta.name === 'import' && keywords.push(start),
    AwaitExpression: (_node, _state, ancestors) => noteAwait(ancestors),
    VariableDeclaration: (node, _, ancestors) => node.kind === 'await using' && noteAwait(ancestors),
    AssignmentExpression: (node) => noteWrite(node, node.left),
    UpdateExpression: (node) => noteWrite(node, node.argument),
    ForInStatement: (node) => noteWrite(node, node.left),
    ForOfStatement(node, _, ancestors) {
      if (node.await) noteAwait(ancestors)
      noteWrite(node, node.left)
    },
  })

  const topLevelUses = candidates.length > 0 ? usesOf(exported, program) : new Set()
  const writes = candidates.flatMap(([node, targets]) => {
    const names = targets.filter((it) => topLevelUses.has(it)).map(({ name }) => name)
    if (names.length > 0 && node.type.startsWith('For')) throw new Error('a loop assigns to an export')
    return names.length > 0 ? [{ node, names }] : []
  })
  return { keywords, writes, isAsync }
}

/** The names that a top-level statement declares. */
export function declaredNames(node: AnyNode): string[] {
  if ('declaration' in node) return node.declaration ? declaredNames(node.declaration) : []
  if (node.type === 'VariableDeclaration') {
    return node.declarations.flatMap(({ id }) => identifiersIn(id)).map(({ name }) => name)
  }
  return (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id
    ? [node.id.name]
    : []
}

function identifiersIn(pattern: AnyNode | null): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern]
    case 'ArrayPattern':
      return pattern.elements.flatMap(identifiersIn)
    case 'ObjectPattern':
      return pattern.properties.flatMap((it) => identifiersIn(it.type === 'Property' ? it.value : it))
    case 'AssignmentPattern':
      return identifiersIn(pattern.left)
    case 'RestElement':
      return identifiersIn(pattern.argument)
    default:
      return []
  }
}

function usesOf(names: Set<string>, program: Program): Set<unknown> {
  const { scopes } = analyze(program as never, {
    ecmaVersion: 2022,
    sourceType: 'module',
    fallback: 'iteration',
  })
  const { variables } = scopes.find(({ type }) => type === 'module')!
  return new Set(
    variables
      .filter(({ name }) => names.has(name))
      .flatMap((it) => it.references.map((use) => use.identifier)),
  )
}
