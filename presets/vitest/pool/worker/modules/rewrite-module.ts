// Node never evaluates an ES module twice, nor frees one. So each becomes a generator function, which is compiled once
// and called for every test file: up to its `yield` it hands over its bindings, and the rest is the module's body.
// Imports become variables that the exporter keeps up to date, so the body keeps its text, lines and columns.
import { parse, tokenizer } from 'acorn'
import type { AnyNode, ExportDefaultDeclaration, Identifier, Literal, Program } from 'acorn'
import { declaredNames, survey, type Change } from './survey'

/** A name that is taken from the module at `requests[request]`. Without a name, that module's namespace. */
export interface Import {
  request: number
  name?: string
  /** Whether code outside any function may read it. */
  isReadAtOnce?: boolean
}

export type Attributes = Record<string, string | undefined>

export interface Request {
  specifier: string
  attributes: Attributes
}

type Edit = [start: number, end: number, text: string, rank: number]

/** The order of edits at one place: what closes an expression or a statement comes before what opens the next. */
const RANK = { close: 0, declarator: 1, semicolon: 2, statement: 3, open: 4, overwrite: 5 }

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
  /** The getters of functions and of `var`s, which can be read before the body runs. */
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
  const insert = (at: number, text: string, rank: number) => edits.push([at, at, text, rank])
  const overwrite = (start: number, end: number, text = ';') => edits.push([start, end, text, RANK.overwrite])

  const requests: Request[] = []
  const imported = new Map<string, Import>()
  const exported = new Map<string, string | Import>()
  const stars: number[] = []
  const functions = new Set<string>()
  /** The statements that give a value to a class or to the default export. */
  const statements: [AnyNode, name: string][] = []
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
    else insert(node.end, '};', RANK.semicolon)
    prologue = `var ${DEFAULT};`
    // Like a `const`, this throws until the statement has run.
    statements.push([node, `${DEFAULT}.default`])
    return `${DEFAULT}.default`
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
    const declared = declarationIn(node)
    if (declared.type === 'FunctionDeclaration' && declared.id) functions.add(declared.id.name)
    if (declared.type === 'ClassDeclaration' && declared.id) statements.push([node, declared.id.name])
  }

  const getters = new Map<string, number>()
  const exports: RewrittenModule['exports'] = []
  for (const [name, local] of exported) {
    if (typeof local === 'string' && !imported.has(local) && !getters.has(local))
      getters.set(local, getters.size)
    exports.push([name, typeof local === 'string' ? (imported.get(local) ?? getters.get(local)!) : local])
  }
  const indexesOf = (names: Iterable<string>) => [...names].flatMap((name) => getters.get(name) ?? [])

  const found = survey(program, new Set(getters.keys()), new Set(imported.keys()))
  const { keywords, isAsync } = found
  for (const start of keywords) overwrite(start, start + IMPORTER.length, IMPORTER)

  const changed = (names: string[]) => `${VARIABLES}.changed([${indexesOf(names)}]`
  // What is added after `count++` could otherwise be continued by a next line that starts with a bracket.
  const ended = new Set(edits.flatMap(([start, , , rank]) => (rank === RANK.semicolon ? start : [])))
  function append({ node: { end }, endsStatement }: Change, text: string, rank: number): void {
    insert(end, text, rank)
    if (!endsStatement || ended.has(end)) return
    ended.add(end)
    insert(end, ';', RANK.semicolon)
  }
  for (const change of found.writes) {
    insert(change.node.start, ` ${changed(change.names)},(`, RANK.open)
    append(change, '))', RANK.close)
  }
  // In a cycle, an importer may read a binding before this module has reached its end.
  if (requests.length > 0) {
    for (const change of found.declarators) append(change, `,{}=${changed(change.names)},0)`, RANK.declarator)
    for (const change of found.defaults) {
      insert(change.node.start, `(${changed(change.names)}),`, RANK.statement)
      append(change, ')', RANK.close)
    }
    for (const [{ end }, name] of statements)
      if (getters.has(name)) insert(end, `${changed([name])});`, RANK.statement)
  }
  if (source.startsWith('#!')) overwrite(0, 2, '//')

  const locals = [...imported.keys()]
  // The parenthesis tells V8 that the body will run, and so saves it a second parse.
  const header =
    `return(${isAsync ? 'async ' : ''}function*(${VARIABLES},${IMPORTER}){'use strict';${locals.map((it) => `var ${it};`).join('')}` +
    `${prologue}${VARIABLES}.bind([${locals.map((it) => `º=>${it}=º`)}],[${[...getters.keys()].map((it) => `()=>${it}`)}]);yield;`
  return {
    header,
    edits: edits.sort((a, b) => a[0] - b[0] || a[3] - b[3]),
    isAsync,
    needsImporter: keywords.length > 0,
    requests,
    imports: [...imported].map(([local, it]) =>
      found.readAtOnce.has(local) ? { ...it, isReadAtOnce: true } : it,
    ),
    exports,
    stars,
    hoisted: indexesOf([...functions, ...found.vars]),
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
  return `${code}${source.slice(done)}\n;${VARIABLES}.allChanged()})`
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
