import type { AnyNode } from 'acorn'
import type { Scope } from 'eslint'
import { contains } from './survey'
import type { Survey } from './survey'

/** What must have run before a mock call can: the statements of its block that its arguments need. */
export interface Prerequisites {
  /** In the order of the source. */
  statements: AnyNode[]
  /** A variable among them that other code changes, or may change, before the call. Then nothing can move. */
  unsettled?: string
}

/** Follows `jest.mock(path)` to the declaration of `path`, and on to all that this declaration uses. */
export function mockPrerequisites(
  call: AnyNode,
  siblings: AnyNode[],
  mockCalls: AnyNode[],
  survey: Survey,
): Prerequisites {
  const statementOf = (node: AnyNode) => siblings.find((sibling) => contains(sibling, node))
  const needed = new Set<AnyNode>()
  const variables = new Set<Scope.Variable>()
  const follow = (node: AnyNode): void => {
    for (const [use, variable] of survey.meanings) {
      if (!variable?.defs[0] || !contains(node, use as AnyNode)) continue
      const declaration = statementOf(variable.defs[0].name as AnyNode)
      // One that is declared further out is ready, and one that is declared within is the node's own.
      if (!declaration || contains(node, variable.defs[0].name as AnyNode)) continue
      variables.add(variable)
      if (needed.has(declaration)) continue
      needed.add(declaration)
      follow(declaration)
    }
  }
  eagerArguments(call, survey).forEach(follow)

  const mayChange = (variable: Scope.Variable, reference: Scope.Reference): boolean => {
    const statement = statementOf(reference.identifier as unknown as AnyNode)
    if (!statement || statement.start > call.start || reference.init) return false
    if (reference.isWrite()) return true
    const runsAtOnce = reference.from.variableScope === variable.scope.variableScope
    const onlyReads = statement.type.endsWith('Declaration') || mockCalls.includes(statement)
    return holdsObject(variable) && runsAtOnce && !onlyReads
  }
  const unsettled = [...variables].find((variable) =>
    variable.references.some((it) => mayChange(variable, it)),
  )
  return { statements: siblings.filter((node) => needed.has(node)), unsettled: unsettled?.name }
}

/** The arguments along a chain of calls, except factories: those run only when their module is first loaded. */
function eagerArguments(node: AnyNode, survey: Survey): AnyNode[] {
  if (node.type === 'ExpressionStatement') return eagerArguments(node.expression, survey)
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return []
  const own = node.arguments.filter((argument) => !isFunction(argument, survey))
  return [...eagerArguments(node.callee.object, survey), ...own]
}

function isFunction(node: AnyNode, survey: Survey): boolean {
  const definition = survey.meanings.get(node)?.defs[0]?.node as AnyNode | undefined
  const value = definition?.type === 'VariableDeclarator' ? definition.init : (definition ?? node)
  return value?.type.includes('Function') === true
}

function holdsObject({ defs }: Scope.Variable): boolean {
  return ['ObjectExpression', 'ArrayExpression', 'NewExpression'].includes(defs[0]!.node.init?.type)
}
