import type { AnyNode, Identifier, Program } from 'acorn'
import { ancestor } from 'acorn-walk'
import { analyze } from 'eslint-scope'

/** Code after which importers must be given the new values of some exported variables. */
export interface Change {
  node: AnyNode
  names: string[]
  /** Whether its statement ends with it, and has no semicolon. */
  endsStatement: boolean
}

export interface Survey {
  /** Where the `import` of each `import()` and `import.meta` starts. */
  keywords: number[]
  /** The expressions that assign to exported variables. */
  writes: Change[]
  /** The declarators that give exported variables their values. */
  declarators: Change[]
  /** Default values within a destructuring, which run when its earlier variables already have their values. */
  defaults: Change[]
  /** The exported variables that are declared with `var`. */
  vars: string[]
  /** The imports that code outside any function may read. */
  readAtOnce: Set<string>
  /** Whether it has an `await` outside any function. */
  isAsync: boolean
}

const ENDS_WITH_SEMICOLON =
  /^(?:(?:Expression|Return|Throw)Statement|VariableDeclaration|PropertyDefinition|ExportDefaultDeclaration)$/

/** Finds what needs rewriting below a module's top level. Throws on what only Node can run. */
export function survey(program: Program, exported: Set<string>, imported: Set<string>): Survey {
  const found: Survey = {
    keywords: [],
    writes: [],
    declarators: [],
    defaults: [],
    vars: [],
    readAtOnce: new Set(),
    isAsync: false,
  }
  const candidates: [Change, target: AnyNode][] = []

  const noteAwait = (path: AnyNode[]) => (found.isAsync ||= !isDeferred(path))
  const noteWrite = (target: AnyNode, path: AnyNode[]) => {
    const isOfInterest = identifiersIn(target).some(({ name }) => exported.has(name) || imported.has(name))
    if (isOfInterest) candidates.push([changeAt(path, []), target])
  }
  const noteDefaults = (pattern: AnyNode, names: string[]) => {
    for (const node of defaultsIn(pattern)) found.defaults.push({ node, names, endsStatement: false })
  }
  ancestor(program, {
    ImportExpression: ({ start }) => found.keywords.push(start),
    MetaProperty: ({ meta, start }) => meta.name === 'import' && found.keywords.push(start),
    AwaitExpression: (_node, _state, path) => noteAwait(path),
    VariableDeclaration: (node, _, path) => node.kind === 'await using' && noteAwait(path),
    AssignmentExpression: (node, _, path) => noteWrite(node.left, path),
    UpdateExpression: (node, _, path) => noteWrite(node.argument, path),
    ForInStatement: (node, _, path) => noteWrite(node.left, path),
    ForOfStatement(node, _, path) {
      if (node.await) noteAwait(path)
      noteWrite(node.left, path)
    },
    CallExpression({ callee }, _, path) {
      const isEval = callee.type === 'Identifier' && callee.name === 'eval'
      if (isEval && exported.size > 0) found.writes.push(changeAt(path, [...exported]))
    },
    Identifier({ name }, _, path) {
      if (imported.has(name) && !isDeferred(path)) found.readAtOnce.add(name)
      if (name === 'arguments' && !path.some(({ type }) => type.startsWith('Function'))) {
        throw new Error('it reads `arguments` outside a function')
      }
    },
    VariableDeclarator({ id }, _, path) {
      const names = namesIn(id).filter((name) => exported.has(name))
      if (names.length === 0 || !declaresInModule(path)) return
      const [parent, declaration] = path.slice(-3) as [AnyNode, AnyNode]
      if ('left' in parent && parent.left === declaration) throw new Error('a loop assigns to an export')
      if (isVar(declaration)) found.vars.push(...names)
      found.declarators.push(changeAt(path, names))
      noteDefaults(id, names)
    },
  })

  const moduleUses = candidates.length > 0 ? usesOfModuleVariables(program) : new Set()
  for (const [change, target] of candidates) {
    const assigned = identifiersIn(target).flatMap((it) => (moduleUses.has(it) ? it.name : []))
    if (assigned.some((name) => imported.has(name))) throw new Error('it assigns to an import')
    const names = assigned.filter((name) => exported.has(name))
    if (names.length === 0) continue
    if (change.node.type.startsWith('For')) throw new Error('a loop assigns to an export')
    found.writes.push({ ...change, names })
    noteDefaults(target, names)
  }
  return found
}

/** The names that a top-level statement declares. */
export function declaredNames(node: AnyNode): string[] {
  if ('declaration' in node) return node.declaration ? declaredNames(node.declaration) : []
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id))
  return (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id
    ? [node.id.name]
    : []
}

/** A path is a node's ancestors, from the program down, and then the node. */
function changeAt(path: AnyNode[], names: string[]): Change {
  const node = path.at(-1)!
  const endsStatement = path.some((it, index) => {
    const isLoopHead = path[index - 1]?.type.startsWith('For') && it.end < path[index - 1]!.end
    return it.end === node.end && ENDS_WITH_SEMICOLON.test(it.type) && !isLoopHead
  })
  return { node, names, endsStatement }
}

/** Whether the code only runs once a function is called, or a class is instantiated. */
function isDeferred(path: AnyNode[]): boolean {
  return path.some(
    (it, index) =>
      it.type.includes('Function') ||
      (it.type === 'PropertyDefinition' && !it.static && it.value === path[index + 1]),
  )
}

function declaresInModule(path: AnyNode[]): boolean {
  if (!isVar(path.at(-2)!)) return /^(?:Program|ExportNamedDeclaration)$/.test(path.at(-3)!.type)
  return !path.some(({ type }) => type.includes('Function') || type === 'StaticBlock')
}

function isVar(node: AnyNode): boolean {
  return node.type === 'VariableDeclaration' && node.kind === 'var'
}

function namesIn(pattern: AnyNode): string[] {
  return identifiersIn(pattern).map(({ name }) => name)
}

function identifiersIn(pattern: AnyNode): Identifier[] {
  return pattern.type === 'Identifier' ? [pattern] : partsOf(pattern).flatMap(identifiersIn)
}

/** Leaves out functions and classes, which take their names from where they stand, and literals, which run no code. */
function defaultsIn(pattern: AnyNode): AnyNode[] {
  const runsCode = pattern.type === 'AssignmentPattern' && !/Function|Class|^Literal/.test(pattern.right.type)
  return [...(runsCode ? [pattern.right] : []), ...partsOf(pattern).flatMap(defaultsIn)]
}

function partsOf(pattern: AnyNode): AnyNode[] {
  switch (pattern.type) {
    case 'ArrayPattern':
      return pattern.elements.filter((it) => it !== null)
    case 'ObjectPattern':
      return pattern.properties.map((it) => (it.type === 'Property' ? it.value : it))
    case 'AssignmentPattern':
      return [pattern.left]
    case 'RestElement':
      return [pattern.argument]
    default:
      return []
  }
}

function usesOfModuleVariables(program: Program): Set<unknown> {
  const { scopes } = analyze(program as never, {
    ecmaVersion: 2022,
    sourceType: 'module',
    fallback: 'iteration',
    // Or it resolves nothing around a call of `eval`.
    ignoreEval: true,
  })
  const { variables } = scopes.find(({ type }) => type === 'module')!
  return new Set(variables.flatMap((it) => it.references.map((use) => use.identifier)))
}
