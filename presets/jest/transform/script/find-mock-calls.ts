import type { AnyNode, ImportDeclaration } from 'acorn'
import type { Survey } from './survey'

const hoistedMethods = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock'])

/** The statements that Jest promises to run before the imports and `require` calls around them. */
export function findMockCalls(survey: Survey): Survey['calls'] {
  const isMockCall = (node: AnyNode): boolean => {
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false
    const { object, property } = node.callee
    if (property.type !== 'Identifier' || !hoistedMethods.has(property.name)) return false
    return isJest(object, survey) || isMockCall(object)
  }
  return survey.calls.filter(({ statement }) => isMockCall(statement.expression))
}

/** Whether the node is the `jest` object: the global, or the export of `@jest/globals` under any name. */
export function isJest(node: AnyNode, survey: Survey): boolean {
  if (node.type === 'MemberExpression') {
    const isNamespace = importOfJestGlobals(node.object, survey)?.type === 'ImportNamespaceSpecifier'
    return isNamespace && node.property.type === 'Identifier' && node.property.name === 'jest'
  }
  if (node.type !== 'Identifier') return false
  if (!survey.meanings.get(node)) return node.name === 'jest'
  const specifier = importOfJestGlobals(node, survey)
  return specifier?.type === 'ImportSpecifier' && (specifier.imported as { name?: string }).name === 'jest'
}

export function importsJestGlobals(node: AnyNode): node is ImportDeclaration {
  return node.type === 'ImportDeclaration' && node.source.value === '@jest/globals'
}

function importOfJestGlobals(node: AnyNode, survey: Survey): AnyNode | undefined {
  const definition = survey.meanings.get(node)?.defs[0]
  return definition?.parent && importsJestGlobals(definition.parent as AnyNode)
    ? (definition.node as AnyNode)
    : undefined
}
