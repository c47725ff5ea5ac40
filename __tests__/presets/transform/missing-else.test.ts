import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { createProject } from '../../support/project'

interface FileCoverage {
  s: Record<string, number>
  f: Record<string, number>
  b: Record<string, number[]>
  branchMap: Record<string, { locations: { start: { line?: number } }[] }>
}

/** Each is the body of a function that is called once, with `on` true and `off` false. */
const cases: Record<string, [body: string, sides: string]> = {
  block: ['if (on) {\n  on = 0\n}\nreturn on', '1,0'],
  skipped: ['if (off) return\nreturn on', '0,1'],
  noSemicolon: ['if (on) on = {}\nreturn on', '1,0'],
  oneLine: ['if (on) on = 1; if (off) on = 2 // the end', '1,0 0,1'],
  nested: ['if (on) if (off) return 1\nreturn 2', '1,0 0,1'],
  inLoop: ['if (on) for (const it of [on, off]) if (it) on = 1', '1,0 1,1'],
  chain: ['if (off) on = 1\nelse if (on) on = 2', '0,1 1,0'],
  innerElse: ['if (on) if (off) on = 1; else on = 2', '1,0 0,1'],
  ignored: ['/* istanbul ignore else */\nif (on) on = 1', '1'],
}
const kinds: Record<string, (body: string) => string> = {
  cjs: (body) => `exports.run = (on, off) => {\n${body}\n}`,
  js: (body) => `export const run = (on, off) => {\n${body}\n}`,
  ts: (body) => `export const run = (on: any, off: any) => {\n${body}\n}`,
  vue: (body) => `<script>\nexport const run = (on, off) => {\n${body}\n}\nexport default {}\n</script>`,
}
const files = Object.entries(cases).flatMap(([name, [body, sides]]) =>
  Object.entries(kinds).map(([kind, wrap]) => ({ path: `src/${name}.${kind}`, source: wrap(body), sides })),
)

const project = createProject({
  ...Object.fromEntries(files.map(({ path, source }) => [path, source])),
  'babel.jest.cjs': `module.exports = { testMatch: ['**/*.test.js'], globals: { only: '.cjs' } }`,
  'all.test.js': `test('runs', () => {
    for (const name of require('node:fs').readdirSync(__dirname + '/src'))
      if (name.endsWith(globalThis.only ?? '')) require('./src/' + name).run(true, false)
  })`,
})

async function cover(...args: string[]): Promise<(path: string) => FileCoverage> {
  const { code, output } = await project.run('jest', ['--coverage', '--coverageReporters=json', ...args])
  if (code !== 0) throw new Error(output)
  const report = JSON.parse(readFileSync(join(project.root, 'coverage/coverage-final.json'), 'utf8'))
  return (path) => report[join(project.root, path)]
}

let ours: Awaited<ReturnType<typeof cover>>
beforeAll(async () => void (ours = await cover()))

test.each(files)('in $path, the missing else is a branch', ({ path, sides }) => {
  const { b, branchMap } = ours(path)
  expect(Object.values(b).join(' ')).toBe(sides)
  // Jest 29 drops a side that has no place in the source.
  for (const { locations } of Object.values(branchMap))
    expect(locations.at(-1)!.start.line).toBeGreaterThan(1)
})

test('the missing else is reported at its if', () => {
  expect(ours('src/block.ts').branchMap[0]!.locations[1]!.start).toEqual({ line: 2, column: 0 })
})

test('every counter is the same as with babel-jest', async () => {
  const babel = await cover('--config=babel.jest.cjs')
  const counters = ({ s, f, b }: FileCoverage) => ({ s, f, b })
  for (const name of Object.keys(cases))
    expect(counters(ours(`src/${name}.cjs`))).toEqual(counters(babel(`src/${name}.cjs`)))
})
