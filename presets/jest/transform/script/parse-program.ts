import { parse } from 'acorn'
import type { Program } from 'acorn'
import type { Draft } from '../draft'

function parseAs(sourceType: 'module' | 'script', code: string): Program {
  // Later syntax, such as `using`, fails here and so gets lowered.
  return parse(code, { sourceType, ecmaVersion: 2025, ranges: true, allowReturnOutsideFunction: true })
}

export function tryParseProgram(code: string): Program | undefined {
  for (const sourceType of ['module', 'script'] as const) {
    try {
      return parseAs(sourceType, code)
    } catch {
      // CommonJS may hold what a module may not, such as an octal literal.
    }
  }
  return undefined
}

export function parseProgram(draft: Draft): Program {
  try {
    return tryParseProgram(draft.code) ?? parseAs('module', draft.code)
  } catch (error) {
    const { pos, message } = error as SyntaxError & { pos: number }
    throw draft.errorAt(pos, message.replace(/ \(\d+:\d+\)$/, ''))
  }
}
