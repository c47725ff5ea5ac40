import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { configWith } from './jest-cases'

const script = (code: string, attributes = '') =>
  `<template><p /></template>\n\n<script ${attributes}>\n${code}\n</script>`

/** A file, its content, the line at fault and words of the message. */
const mistakes: [string, string, number, string][] = [
  ['Tag.vue', '<template>\n  <div>\n    <p>\n  </div>\n</template>', 3, 'missing end tag'],
  [
    'Expression.vue',
    '<script setup>const a = 1</script>\n<template>\n  <p :a="a +* 2" />\n</template>',
    3,
    'Error parsing JavaScript',
  ],
  ['Else.vue', '\n<template>\n  <p v-else />\n</template>', 3, 'no adjacent v-if'],
  ['Script.vue', script('const a = 1\nconst = 2'), 5, 'Unexpected token'],
  ['Setup.vue', script('const a: number = 1\r\nlet b: = 2', 'setup lang="ts"'), 5, 'Unexpected token'],
  ['Macro.vue', script('defineEmits([])\ndefineEmits([])', 'setup'), 5, 'duplicate defineEmits'],
  [
    'Type.vue',
    script(`import type { P } from 'nowhere'\ndefineProps<P>()`, 'setup lang="ts"'),
    5,
    'Failed to resolve import source "nowhere"',
  ],
  ['Coffee.vue', script('a = 1', 'lang="coffee"'), 3, '<script lang="coffee"> is not supported'],
  ['Pug.vue', '\n<template lang="pug">\ndiv\n  p(a="1")?\n</template>', 4, 'unexpected text'],
  [
    'Windows.vue',
    '\uFEFF<template lang="pug">\r\ndiv\r\n  p(:a="1 +* 2")\r\n</template>',
    3,
    'Error parsing JavaScript',
  ],
  ['Haml.vue', '<template lang="haml">%p</template>', 1, '<template lang="haml"> is not supported'],
  ['Src.vue', '\n<template src="./gone.html" />', 2, 'Cannot find "./gone.html"'],
  [
    'Style.vue',
    '<template><p /></template>\n<style lang="scss">\n.a { top: 0 }\n.b {\n</style>',
    4,
    'Unclosed block',
  ],
  ['Brace.vue', '<template><p /></template>\n<style>\n.a { top: 0 }}\n</style>', 3, 'Unexpected "}"'],
  ['Block.vue', '<template><p /></template>\n<i18n>{ a }</i18n>', 2, './i18n.cjs failed on <i18n>'],
  [
    'typed.ts',
    '// é è à ü ö ä ñ ç é è à ü ö ä ñ ç 日本語\nconst = 2\n\n\n\nlet a\n\nlet b\n',
    2,
    'Unexpected token',
  ],
  ['plain.js', 'export const a = 1\nexport const b = (;', 2, 'Unexpected token'],
  ['view.jsx', 'export default () => (\n  <p>\n  </b>\n)', 3, 'closing tag'],
  ['await.ts', 'type A = 1\n\nexport const a = await 1', 3, '--experimental-vm-modules'],
  ['glob.ts', 'type A = 1\nconst a = "./*"\nimport.meta.glob(a)', 3, 'must be literals'],
  ['bare-glob.js', 'import.meta.glob("pages/*")', 1, 'must start with'],
]

const others = {
  'Wide.vue': Buffer.from('\uFEFF<template><p /></template>', 'utf16le'),
  'wide.ts': Buffer.from('export const a = 1', 'utf16le').swap16(),
  'Latin.vue': Buffer.from('<template>\n  café\n</template>', 'latin1'),
  'broken/a.ts': 'export {}',
  'utf16/tsconfig.json': Buffer.from('\uFEFF{}', 'utf16le'),
  'utf16/aliased.js': `require('#app/a')`,
  'Docs.vue': '<template><p /></template><docs>a</docs>',
  'Imported.vue': script(`import type { P } from './bad-types'\ndefineProps<P>()`, 'setup lang="ts"'),
}

const names = [...mistakes.map(([name]) => name), ...Object.keys(others)].filter(
  (name) => !name.endsWith('.json'),
)
const project = createProject({
  ...Object.fromEntries(mistakes),
  ...others,
  'bad-types.ts': 'export interface P {\n  a: = 1\n}',
  'broken/tsconfig.json': '{ "extends": "./gone.json" }',
  'i18n.cjs': 'exports.process = ({ blocks }) => JSON.parse(blocks[0].content)',
  'jest.config.cjs': configWith(`{ blocks: { i18n: './i18n.cjs', docs: './gone.cjs' } }`),
  'Once.vue': '<template><p v-once-only="+" /></template>',
  'import.test.js': `/** @jest-environment node */ import './Once.vue'`,
  'errors.test.js': `/** @jest-environment node */
    for (const name of ${JSON.stringify(names)}) test(name, () => void require('./' + name))`,
})

let result: Awaited<ReturnType<typeof project.run>>
beforeAll(async () => {
  result = await project.run('jest', ['--runInBand'])
})
const failureOf = (name: string) => result.tests[name]?.failure ?? result.output

test.each(mistakes)(
  'the mistake in %s is shown with its file, line and code frame',
  (name, source, line, words) => {
    expect(failureOf(name)).toContain(`${join(project.root, name)}:${line}:`)
    expect(failureOf(name)).toContain(words)
    expect(failureOf(name)).toContain(`> ${line} | ${source.split(/\r?\n/)[line - 1]}`)
  },
)

test.each(['Wide.vue', 'wide.ts'])('UTF-16 is named as the cause in %s', (name) => {
  expect(failureOf(name)).toContain(`${name} is saved as UTF-16`)
})

test('a legacy code page runs, with a warning that names the line', () => {
  expect(result.tests['Latin.vue']?.status).toBe('passed')
  expect(result.output).toContain('Latin.vue:2: this line is not UTF-8')
})

test('a mistake in an imported type is shown in its own file', () => {
  expect(failureOf('Imported.vue')).toContain('bad-types.ts:2:')
})

test('a tsconfig that cannot be read is named', () => {
  expect(failureOf('broken/a.ts')).toMatch(/Cannot read .*broken.tsconfig\.json: .*gone\.json/)
})

test('an alias that fails for an unreadable tsconfig comes with the cause', () => {
  expect(result.output).toMatch(/utf16.tsconfig\.json is saved as UTF-16.*\nIts "paths" are not applied/)
})

test('a file that stops a suite from loading gets one code frame', () => {
  const [report] = result.output.split('Summary of all failing tests')
  expect(report!.match(/> 1 \| <template><p v-once-only/g)).toHaveLength(1)
})

test('a handler that is missing is named with its option', () => {
  expect(failureOf('Docs.vue')).toContain('cannot find "./gone.cjs", named by "blocks.docs"')
})
