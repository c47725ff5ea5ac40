import type { AnyNode, Program } from 'acorn'
import type MagicString from 'magic-string'
import { factoryVariables } from './factory-variables'
import { findMockCalls, importsJestGlobals } from './find-mock-calls'
import { usesOf } from './survey'
import type { Survey } from './survey'

/** Puts statements in the order in which they must run: mock calls, then imports, then the rest. */
export function hoist(program: Program, survey: Survey, edits: MagicString): void {
  const mocksByBlock = new Map<AnyNode[], AnyNode[]>()
  for (const { statement, siblings } of findMockCalls(survey)) {
    mocksByBlock.set(siblings, [...(mocksByBlock.get(siblings) ?? []), statement])
  }
  const mocks = mocksByBlock.get(program.body) ?? []
  const imports = program.body.filter((node) => 'source' in node && node.source)

  if (mocks.length === 0) {
    moveToTop(imports, program.body, edits)
  } else {
    const { declarations, portable } = factoryVariables(program, mocks, survey)
    // Babel's and TypeScript's ES5 output lets a factory assign to a variable that is declared further down.
    for (const { start, kind } of declarations) edits.update(start, start + kind.length, 'var')
    // As under ts-jest, imports keep their place here, so code above one can prepare what its mocks need.
    const early = imports.filter((node) => !importsJestGlobals(node) && isUsedAbove(node, mocks, survey))
    moveToTop([...imports.filter(importsJestGlobals), ...portable, ...mocks, ...early], program.body, edits)
  }
  for (const [siblings, calls] of mocksByBlock) {
    if (siblings !== program.body) moveToTop(calls, siblings, edits)
  }
}

function isUsedAbove(declaration: AnyNode, mocks: AnyNode[], survey: Survey): boolean {
  if (declaration.type !== 'ImportDeclaration') return false
  return declaration.specifiers
    .flatMap(({ local }) => usesOf(survey.variables.get(local.name)!))
    .some(
      ({ start }) =>
        start < declaration.start && !mocks.some((mock) => mock.start <= start && start < mock.end),
    )
}

function moveToTop(statements: AnyNode[], siblings: AnyNode[], edits: MagicString): void {
  const body = siblings.filter((node) => !('directive' in node && node.directive))
  const inPlace = statements.findIndex((node, index) => node !== body[index])
  if (inPlace === -1) return
  const top = body[inPlace]!.start
  for (const node of statements.slice(inPlace)) {
    // Without semicolons, a statement could run into its new neighbours, or its old ones into each other.
    edits.appendLeft(body[body.indexOf(node) - 1]?.end ?? node.start, ';')
    edits.appendLeft(node.end, ';\n')
  }
  // Moved one by one to the same spot, statements arrive in the order of the calls. The statement that starts
  // at that spot cannot move there, so it ends the run, and the ones after it go to its end.
  let target = top
  for (const node of statements.slice(inPlace)) {
    if (node.start === top) target = node.end
    else if (node.start === target) target = node.end
    else edits.move(node.start, node.end, target)
  }
}
