import type { AnyNode, Program, VariableDeclaration } from 'acorn'
import { isJest } from './find-mock-calls'
import { contains, usesOf } from './survey'
import type { Survey } from './survey'

/**
 * The top-level declarations that mock factories use. A factory runs at the first import of its module, which
 * may be above them. Those that depend on nothing are `portable`, and can go up with the mock calls.
 */
export function factoryVariables(program: Program, mockCalls: AnyNode[], survey: Survey) {
  const used = new Set(
    [...survey.variables.values()]
      .filter((variable) => usesOf(variable).some((use) => mockCalls.some((call) => contains(call, use))))
      .map((variable) => variable.defs[0]?.parent as unknown),
  )
  const declarations = program.body.filter(
    (node): node is VariableDeclaration => used.has(node) && node.type === 'VariableDeclaration',
  )
  const portable = declarations.filter((declaration) =>
    declaration.declarations.every(({ id, init }) => id.type === 'Identifier' && standsAlone(init, survey)),
  )
  return { declarations, portable }
}

/** Whether evaluating the node earlier gives the same value and changes nothing else. */
function standsAlone(node: AnyNode | null | undefined, survey: Survey): boolean {
  if (!node) return true
  const all = (...nodes: (AnyNode | null)[]) => nodes.every((inner) => standsAlone(inner, survey))
  switch (node.type) {
    case 'Literal':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return true
    case 'Identifier':
      return node.name === 'undefined'
    case 'UnaryExpression':
      return all(node.argument)
    case 'BinaryExpression':
      return all(node.left, node.right)
    case 'TemplateLiteral':
      return all(...node.expressions)
    case 'ArrayExpression':
      return all(...node.elements)
    case 'ObjectExpression':
      return all(...node.properties)
    case 'Property':
      return !node.computed && all(node.value)
    case 'CallExpression': {
      // jest.fn(), and the mock… methods chained to it.
      const { callee } = node
      if (callee.type !== 'MemberExpression' || callee.property.type !== 'Identifier') return false
      const { name } = callee.property
      const makesMock =
        name === 'fn' ? isJest(callee.object, survey) : name.startsWith('mock') && all(callee.object)
      return makesMock && all(...node.arguments)
    }
    default:
      return false
  }
}
