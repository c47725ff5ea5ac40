import type { AnyNode } from 'acorn'

/** The value of a literal, or of lists and objects of literals. Any other node goes to `refuse`. */
export function evaluateLiteral(node: AnyNode, refuse: (node: AnyNode) => unknown): unknown {
  const evaluate = (inner: AnyNode) => evaluateLiteral(inner, refuse)
  if (node.type === 'Literal') return node.value
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]!.value.cooked
  if (node.type === 'ArrayExpression') return node.elements.map((item) => item && evaluate(item))
  if (node.type === 'ObjectExpression')
    return Object.fromEntries(node.properties.map(evaluate) as [string, unknown][])
  if (node.type === 'Property' && !node.computed) {
    return [node.key.type === 'Identifier' ? node.key.name : evaluate(node.key), evaluate(node.value)]
  }
  return refuse(node)
}
