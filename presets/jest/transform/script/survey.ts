import type { AnyNode, ExpressionStatement, Identifier, ImportExpression, Program } from 'acorn'
import { ancestor } from 'acorn-walk'
import { analyze } from 'eslint-scope'
import type { Scope } from 'eslint'

/** What the rewrites need to know about a program, gathered once. */
export interface Survey {
  /** The top-level variables, imports included. */
  variables: Map<string, Scope.Variable>
  /** The top-level variables that a declaration makes. */
  declaredBy(node: AnyNode): Scope.Variable[]
  /** The variable behind each use of a name; `null` for a global. */
  meanings: Map<unknown, Scope.Variable | null>
  /** Names that are called, or that tag a template. */
  callees: Set<AnyNode>
  /** The start of each `{ name }` property. */
  shorthands: Set<number>
  /** The start of each expression that is a statement in a list of statements. */
  statementStarts: Set<number>
  /** The statements that are a call, each with the statements of its block. */
  calls: { statement: ExpressionStatement; siblings: AnyNode[] }[]
  dynamicImports: ImportExpression[]
  topLevelAwait?: AnyNode
}

export function survey(program: Program): Survey {
  const manager = analyze(program as never, {
    ecmaVersion: 2022,
    sourceType: 'module',
    fallback: 'iteration',
  })
  const { scopes } = manager
  const topLevel = scopes.find((scope) => scope.type === 'module')!
  const found: Survey = {
    variables: topLevel.set,
    declaredBy: (node) => manager.getDeclaredVariables(node as never).filter((it) => it.scope === topLevel),
    meanings: new Map(
      scopes.flatMap((scope) => scope.references.map((use) => [use.identifier, use.resolved])),
    ),
    callees: new Set(),
    shorthands: new Set(),
    statementStarts: new Set(),
    calls: [],
    dynamicImports: [],
  }
  const noteAwait = (node: AnyNode, ancestors: AnyNode[]) => {
    if (!ancestors.some(({ type }) => type.includes('Function'))) found.topLevelAwait ??= node
  }

  ancestor(program, {
    CallExpression: ({ callee }) => found.callees.add(callee),
    TaggedTemplateExpression: ({ tag }) => found.callees.add(tag),
    Property: ({ shorthand, start }) => shorthand && found.shorthands.add(start),
    ImportExpression: (node) => found.dynamicImports.push(node),
    AwaitExpression: (node, _, ancestors) => noteAwait(node, ancestors as AnyNode[]),
    ForOfStatement: (node, _, ancestors) => node.await && noteAwait(node, ancestors as AnyNode[]),
    ExpressionStatement(statement, _, ancestors) {
      const parent = ancestors.at(-2) as { body?: unknown; consequent?: unknown }
      const siblings = parent.body ?? parent.consequent
      if (!Array.isArray(siblings)) return
      found.statementStarts.add(statement.start)
      if (statement.expression.type === 'CallExpression') found.calls.push({ statement, siblings })
    },
  })
  return found
}

/** The places where a variable is read or written. */
export function usesOf(variable: Scope.Variable): Identifier[] {
  return [...new Set(variable.references.map((use) => use.identifier as unknown as Identifier))]
}

export function contains(outer: AnyNode, inner: AnyNode): boolean {
  return outer.start <= inner.start && inner.end <= outer.end
}
