import type { AnyNode, Program } from 'acorn'
import type MagicString from 'magic-string'
import type { Draft } from '../draft'
import { factoryVariables } from './factory-variables'
import { findMockCalls, importsJestGlobals } from './find-mock-calls'
import { mockPrerequisites } from './mock-prerequisites'
import { usesOf } from './survey'
import type { Survey } from './survey'

/** Puts statements in the order in which they must run: mock calls, then imports, then the rest. */
export function hoist(whole: Program, survey: Survey, edits: MagicString, draft: Draft): void {
  const program = withoutUsingBlock(whole)
  const mocksByBlock = new Map<AnyNode[], AnyNode[]>()
  for (const { statement, siblings: block } of findMockCalls(survey)) {
    const siblings = (program.body as AnyNode[]).includes(statement) ? program.body : block
    mocksByBlock.set(siblings, [...(mocksByBlock.get(siblings) ?? []), statement])
  }
  const mocks = mocksByBlock.get(program.body) ?? []
  const imports = program.body.filter(isImport)

  if (mocks.length === 0) {
    moveToTop(imports, program.body, edits)
  } else {
    const { declarations, portable } = factoryVariables(program, mocks, survey)
    // Babel's and TypeScript's ES5 output lets a factory assign to a variable that is declared further down.
    for (const { start, kind } of declarations) edits.update(start, start + kind.length, 'var')
    // As under ts-jest, imports keep their place here, so code above one can prepare what its mocks need.
    const early = imports.filter((node) => !importsJestGlobals(node) && isUsedAbove(node, mocks, survey))
    const calls = withPrerequisites(mocks, program.body, survey, draft)
    const order = new Set([...imports.filter(importsJestGlobals), ...portable, ...calls, ...early])
    moveToTop([...order], program.body, edits)
  }
  for (const [siblings, calls] of mocksByBlock) {
    if (siblings !== program.body)
      moveToTop(withPrerequisites(calls, siblings, survey, draft), siblings, edits)
  }
}

/** A top-level `using` is lowered to a `try` around the file's statements. Those still count as top-level. */
function withoutUsingBlock(program: Program): Program {
  const isUsingContext = (node?: AnyNode): boolean =>
    node?.type === 'VariableDeclaration' &&
    node.declarations.some(({ id }) => id.type === 'Identifier' && id.name.startsWith('_usingCtx'))
  const body = program.body.flatMap((node) =>
    node.type === 'TryStatement' && isUsingContext(node.block.body[0]) ? node.block.body : [node],
  )
  return { ...program, body }
}

/** The calls that can go up, each after what it needs. Those that need nothing lead, as the rest may load modules. */
function withPrerequisites(calls: AnyNode[], siblings: AnyNode[], survey: Survey, draft: Draft): AnyNode[] {
  const leading: AnyNode[] = []
  const following: AnyNode[] = []
  for (const call of calls) {
    const { statements, unsettled } = mockPrerequisites(call, siblings, calls, survey)
    if (statements.length === 0) leading.push(call)
    else if (!unsettled) following.push(...statements, call)
    else if (siblings.some((node) => node.start < call.start && mayLoadMocked(node, statements))) {
      throw draft.errorAt(
        call.start,
        `This call must run before the imports above it, but "${unsettled}" may not have its value by then.\n` +
          'Give the value in a declaration that no statement above uses, or move those imports below this call.',
      )
    }
  }
  return [...new Set([...leading, ...following])]
}

function mayLoadMocked(node: AnyNode, prerequisites: AnyNode[]): boolean {
  return isImport(node) && !importsJestGlobals(node) && !prerequisites.includes(node)
}

function isImport(node: AnyNode): boolean {
  return 'source' in node && Boolean(node.source)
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
