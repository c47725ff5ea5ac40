// Node never evaluates an ES module twice, nor frees one. So each becomes a generator function, which is compiled once
// and called for every test file: up to its `yield` it hands over its bindings, and the rest is the module's body.
// Imports become variables that the exporter keeps up to date, so the body keeps its text, lines and columns.
import { parse, tokenizer } from 'acorn'
import type { AnyNode, ExportDefaultDeclaration, Identifier, Literal, Program } from 'acorn'
import { declaredNames, survey } from './survey'

/** A name that is taken from the module at `requests[request]`. Without a name, that module's namespace. */
export interface Import {
  request: number
  name?: string
}

export interface Request {
  specifier: string
  attributes: Record<string, string>
}

type Edit = [start: number, end: number, text: string]

/** Plain data, so that it can be kept on disk. */
export interface RewrittenModule {
  header: string
  /** In order. The range is blanked, and the text is written over its start. */
  edits: Edit[]
  isAsync: boolean
  /** Whether it has an `import()` or an `import.meta`. */
  needsImporter: boolean
  requests: Request[]
  /** In the order of the setters that the generator hands over. */
  imports: Import[]
  /** By exported name: the index of a getter that the generator hands over, or where the name comes from. */
  exports: [name: string, origin: number | Import][]
  /** The requests of `export *`. */
  stars: number[]
  /** The getters of functions, which can be read before the body runs. */
  hoisted: number[]
}

// As long as the words that they replace, and with a letter that no minifier uses.
const IMPORTER = 'ºmport'
const DEFAULT = 'ºd'
const VARIABLES = 'ºv'

/** Throws on what it cannot express. */
export function rewriteModule(source: string): RewrittenModule {
  const program = parse(source, { ecmaVersion: 'latest', sourceType: 'module', ranges: true })
  const edits: Edit[] = []
  const insert = (at: number, text: string) => edits.push([at, at, text])
  const overwrite = (start: number, end: number, text = ';') => edits.push([start, end, text])

  const requests: Request[] = []
  const imported = new Map<string, Import>()
  const exported = new Map<string, string | Import>()
  const stars: number[] = []
  const functions = new Set<string>()
  let prologue = ''

  function rewriteDefault(node: ExportDefaultDeclaration): string {
    const { declaration } = node
    if (
      (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') &&
      declaration.id
    ) {
      overwrite(node.start, declaration.start)
      return declaration.id.name
    }
    if (declaration.type === 'FunctionDeclaration') {
      const keywords = `${declaration.async ? 'async ' : ''}function${declaration.generator ? '*' : ''}`
      overwrite(node.start, findToken('(', node, source).start, `;${keywords} ${DEFAULT}`)
      prologue = `${VARIABLES}.nameDefault(${DEFAULT});`
      functions.add(DEFAULT)
      return DEFAULT
    }
    // As a property's value, a function or class without a name gets the one that it would have had.
    overwrite(node.start, findToken('default', node, source).end, `;${DEFAULT}={default:`)
    if (source[node.end - 1] === ';') overwrite(node.end - 1, node.end, '};')
    else insert(node.end, '};')
    prologue = `var ${DEFAULT};`
    return `${DEFAULT}?.default`
  }

  for (const node of program.body) {
    if ('source' in node && node.source) {
      const attributes = Object.fromEntries(
        node.attributes.map(({ key, value }) => [nameOf(key), nameOf(value)]),
      )
      const request = requests.push({ specifier: nameOf(node.source), attributes }) - 1
      overwrite(node.start, node.end)
      if (node.type === 'ImportDeclaration') {
        for (const it of node.specifiers) imported.set(it.local.name, { request, name: takenBy(it) })
      } else if (node.type === 'ExportNamedDeclaration') {
        for (const it of node.specifiers)
          exported.set(nameOf(it.exported), { request, name: nameOf(it.local) })
      } else if (node.exported) exported.set(nameOf(node.exported), { request })
      else stars.push(request)
    } else if (node.type === 'ExportNamedDeclaration') {
      overwrite(node.start, node.declaration?.start ?? node.end)
      for (const it of node.specifiers) exported.set(nameOf(it.exported), nameOf(it.local))
      for (const name of declaredNames(node)) exported.set(name, name)
    } else if (node.type === 'ExportDefaultDeclaration') exported.set('default', rewriteDefault(node))
    if (declarationIn(node).type === 'FunctionDeclaration')
      declaredNames(node).forEach((it) => functions.add(it))
  }

  const getters = new Map<string, number>()
  const exports: RewrittenModule['exports'] = []
  for (const [name, local] of exported) {
    if (typeof local === 'string' && !imported.has(local) && !getters.has(local))
      getters.set(local, getters.size)
    exports.push([name, typeof local === 'string' ? (imported.get(local) ?? getters.get(local)!) : local])
  }
  const indexesOf = (names: Iterable<string>) => [...names].flatMap((name) => getters.get(name) ?? [])

  const { keywords, writes, isAsync } = survey(program, new Set(getters.keys()))
  for (const start of keywords) overwrite(start, start + IMPORTER.length, IMPORTER)
  for (const { node, names } of writes) {
    insert(node.start, ` ${VARIABLES}.changed([${indexesOf(names)}],(`)
    insert(node.end, '))')
  }
  // In a cycle, an importer may read a binding before this module has reached its end.
  for (const node of requests.length > 0 ? program.body : []) {
    const indexes = indexesOf(declaredNames(node).filter((name) => !functions.has(name)))
    if (indexes.length > 0) insert(node.end, `;${VARIABLES}.changed([${indexes}]);`)
  }
  if (source.startsWith('#!')) overwrite(0, 2, '//')

  const locals = [...imported.keys()]
  // The parenthesis tells V8 that the body will run, and so saves it a second parse.
  const header =
    `return(${isAsync ? 'async ' : ''}function*(${VARIABLES},${IMPORTER}){'use strict';${locals.map((it) => `var ${it};`).join('')}` +
    `${prologue}${VARIABLES}.bind([${locals.map((it) => `º=>${it}=º`)}],[${[...getters.keys()].map((it) => `()=>${it}`)}]);yield;`
  return {
    header,
    edits: edits.sort((a, b) => a[0] - b[0] || rankOf(a) - rankOf(b)),
    isAsync,
    needsImporter: keywords.length > 0,
    requests,
    imports: [...imported.values()],
    exports,
    stars,
    hoisted: indexesOf(functions),
  }
}

/** A function body that returns the generator function. The source starts on its second line. */
export function codeOf(source: string, { header, edits }: RewrittenModule): string {
  let code = `${header}\n`
  let done = 0
  for (const [start, end, text] of edits) {
    const blank = source.slice(start, end).replace(/[^\n\r]/g, ' ')
    code += source.slice(done, start) + text + blank.slice(Math.min(text.length, blank.search(/[^ ]|$/)))
    done = end
  }
  return `${code}${source.slice(done)}\n})`
}

/** Of edits at one place, those that close an expression or a statement come before those that open the next. */
function rankOf([start, end, text]: Edit): number {
  if (text === '))') return 0
  if (text === '};') return 1
  if (start < end) return 4
  return text.startsWith(';') ? 2 : 3
}

function declarationIn(node: Program['body'][number]): AnyNode {
  return ('declaration' in node && node.declaration) || node
}

function takenBy(specifier: AnyNode): string | undefined {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : undefined
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value)
}

function findToken(label: string, { start, end }: AnyNode, source: string): { start: number; end: number } {
  for (const token of tokenizer(source.slice(start, end), { ecmaVersion: 'latest' })) {
    if (token.type.label === label) return { start: start + token.start, end: start + token.end }
  }
  throw new SyntaxError(`Expected "${label}"`)
}
