import type { Program } from 'acorn'
import type { Draft } from '../draft'
import { requireContextPattern } from '../file-kinds'
import type { Job } from '../job'
import { addMissingElse } from './add-missing-else'
import { compileJsx } from './compile-jsx'
import { escapeQueries } from './escape-queries'
import { explainCommonJsNames } from './explain-commonjs-names'
import { expandImportMeta } from './import-meta'
import { lendImmediates } from './lend-immediates'
import { lowerSyntax } from './lower-syntax'
import { parseProgram, tryParseProgram } from './parse-program'
import { expandRequireContext } from './require-context'
import { toCommonJs } from './to-commonjs'

/** Text without which a file is CommonJS that runs as it is: module syntax, a Jest call to hoist, JSX or `using`. */
const worthParsing =
  /\b(?:import|export)\b|\bjest\s*\.\s*(?:mock|unmock|deepUnmock|\w+Automock)\b|<\/|\/>|\busing\s+[\w$]+\s*(?:=|of\b)/

/** Turns JavaScript, TypeScript or JSX into what Jest can run. */
export function compileScript(draft: Draft, lang: string, job: Job): void {
  if (/^c?js$/.test(lang) && !job.instrument && runsAsItIs(draft.code)) return

  let program = toStandardSyntax(draft, lang, job)
  if (job.instrument && addMissingElse(draft, program)) program = parseProgram(draft)
  for (const step of [expandImportMeta, expandRequireContext, explainCommonJsNames, lendImmediates]) {
    if (step(draft, program, job)) program = parseProgram(draft)
  }
  if (job.esm) escapeQueries(draft, program)
  else toCommonJs(draft, program, job.filename)
}

function runsAsItIs(code: string): boolean {
  return !worthParsing.test(code) && !requireContextPattern.test(code)
}

/** Runs only the compilers that the file turns out to need. */
function toStandardSyntax(draft: Draft, lang: string, job: Job): Program {
  const typed = lang.includes('ts')
  const standard = typed ? undefined : tryParseProgram(draft.code)
  if (standard) return standard

  const plainTypeScript = typed && lang !== 'tsx'
  lowerSyntax(draft, plainTypeScript ? 'ts' : typed ? 'tsx' : 'jsx', job)
  const withoutJsx = tryParseProgram(draft.code)
  if (withoutJsx) return withoutJsx

  if (!plainTypeScript) compileJsx(draft, job)
  return parseProgram(draft)
}
