import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../support/project'
import { read, sectionOf } from './pages'

const page = 'docs/api.md'
const { name, exports: entries } = JSON.parse(read('package.json'))
const load = (entry = '') => createRequire(import.meta.url)(`${name}${entry}`)
const exportsOf = (entry) => Object.keys(load(entry)).filter((key) => key !== 'default')

const rowsOf = (text) => text.match(/^\| `.*/gm) ?? []
const listedIn = (title, file = page) =>
  rowsOf(sectionOf(file, title))
    .map((row) => /[\w/-]+/.exec(row)[0])
    .sort()

const declarations = readdirSync(join(repository, 'dist/types/esm'), { recursive: true })
  .filter((file) => file.endsWith('.d.ts'))
  .map((file) => join('dist/types/esm', file))

/** The members of a built interface, with those that it inherits from the package's other interfaces. */
function membersOf(type, files = declarations) {
  const pattern = new RegExp(`^export interface ${type}\\b(.*)\\{\\n([^]*?)^\\}`, 'm')
  const file = files.find((path) => pattern.test(read(path)))
  if (!file) return []
  const [, heading, body] = pattern.exec(read(file))
  const inherited = (heading.match(/\w+Options/g) ?? []).flatMap((base) => {
    const from = new RegExp(`^import .*\\b${base}\\b.* from '(.*)'`, 'm').exec(read(file))?.[1]
    if (!from) return membersOf(base, [file])
    return from.startsWith('.') ? membersOf(base, [join(dirname(file), from.replace(/js$/, 'd.ts'))]) : []
  })
  return [...new Set([...inherited, ...(body.match(/(?<=^ {4})\w+(?=\??[:(])/gm) ?? [])])].sort()
}

const functions = ['', '/plugin', '/presets'].flatMap(exportsOf)
const allTypes = declarations.map(read).join('\n')
const optionTypes = [
  ...new Set(
    functions.flatMap((one) =>
      [...allTypes.matchAll(new RegExp(`declare function ${one}\\b.*options\\?: (\\w+Options)`, 'g'))].map(
        ([, type]) => type,
      ),
    ),
  ),
].sort()

test('the API page lists exactly the exported functions', () => {
  expect(listedIn('Functions')).toEqual(exportsOf('').sort())
  expect(listedIn('Functions for config files')).toEqual(['/plugin', '/presets'].flatMap(exportsOf).sort())
})

test('the API page lists exactly the matchers', () => {
  expect(listedIn('Matchers')).toEqual(Object.keys(load('/matchers').matchers).sort())
})

test('the API page has a section for the options of each function, and no other', () => {
  const sections = read(page).match(/(?<=^### `)\w+/gm)
  expect(sections.sort()).toEqual(optionTypes)
})

test.each(optionTypes)('the API page lists exactly the members of %s', (type) => {
  expect(membersOf(type)).not.toEqual([])
  expect(listedIn(`\`${type}\``)).toEqual(membersOf(type))
})

test("the configuration page lists exactly the environment's options", () => {
  expect(listedIn('Options', 'docs/configuration.md')).toEqual(membersOf('VueEnvironmentOptions'))
})

test("the API page lists exactly the router's added methods", () => {
  expect(listedIn('Router methods')).toEqual(membersOf('RouterControls'))
})

test('the API page lists exactly the import paths', () => {
  const paths = Object.keys(entries).filter((entry) => entry !== './package.json')
  expect(listedIn('Import paths')).toEqual(paths.map((entry) => name + entry.slice(1)).sort())
})

test('each row of the API page links to a guide', () => {
  expect(rowsOf(read(page)).filter((row) => !/\]\([\w-]+\.md/.test(row))).toEqual([])
})
