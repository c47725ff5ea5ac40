import type { Prompt } from '../environment/features/prompts/prompts'
import { CannotKnow } from './cannot-know'
import { atMost, defineMatcher } from './define-matcher'
import { listRecords } from './list-records'
import { print, shorten } from './print'
import { runtimeForPage } from './subjects/app'
import { isRegExp } from './url-values'

/** What was typed into a `prompt` may be a password, so it is not shown. */
export function showPrompt({ kind, text, answer }: Prompt, most = 200): string {
  const ending = answer === undefined ? 'not answered' : answer === null || answer === false ? 'Cancel' : 'OK'
  return JSON.stringify(shorten(text, most)) + (kind === 'alert' ? '' : ` → ${ending}`)
}

export const toHavePrompted = defineMatcher(
  'toHavePrompted',
  'expected',
  ({ isNot, utils }, subject, args) => {
    const [expected] = atMost(1, args)
    if (args.length > 0 && typeof expected !== 'string' && !isRegExp(expected))
      throw new CannotKnow(`it takes a part of the question's text or a RegExp, but got ${print(expected)}.`)
    const { prompts } = runtimeForPage(subject, 'prompts')
    const doubt = prompts.doubt()
    if (doubt) throw new CannotKnow(doubt)
    const all = prompts.read()
    const matches = all.filter(({ text }) =>
      typeof expected === 'string' ? text.includes(expected) : text.search((expected ?? /^/) as RegExp) >= 0,
    )
    return {
      pass: matches.length > 0,
      explain: () => [
        `Expected: ${isNot ? 'not ' : ''}${utils.EXPECTED_COLOR(args.length > 0 ? print(expected) : 'any alert, confirm or prompt')}`,
        ...listRecords('Prompts', all, (prompt) => `${prompt.kind} ${showPrompt(prompt)}`, matches),
      ],
    }
  },
)
