import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'

const files = {
  'tsconfig.json': '{}',
  // Jest 29 cannot format an inline snapshot with this repository's Prettier.
  'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', prettierPath: null }`,
  'src/env.d.ts': 'export const version: string',
  'src/é a/Card.vue': `<template>
  <div>
    <p v-if="broken">
      {{ missing.template }}
    </p>
    <button @click="missing.handler()" />
    <a
      href="#"
      @click="fail"
    />
    <i @click="never = true" />
  </div>
</template>

<script lang="ts">
export function plain(): never {
  throw new Error('plain')
}
</script>

<script setup lang="ts">
import { ref } from 'vue'
import './card.css'
interface Props {
  broken?: boolean
}
defineProps<Props>()
const missing = ref<any>()
const never = ref(false)

function fail(): void {
  throw new Error('setup')
}

function unused(): void {
  never.value = true
}
</script>`,
  'src/é a/card.css': '',
  'src/Options.vue': `<template><p /></template>\r\n\r\n<script>\r\nexport default {\r\n  created() {\r\n    throw new Error('options')\r\n  },\r\n}\r\n</script>`,
  'src/Outside.vue': '<template src="./outside.html" />',
  'src/outside.html': '<div>\n\n  {{ $attrs.a.b }}\n</div>',
  'src/Pug.vue': '<template lang="pug">\ndiv\n  p one\n  p(:title="$attrs.a.b")\n</template>',
  'src/view.tsx': `type Size = number\n\nexport default (props: any) => (\n  <p>\n    {props.a.b}\n  </p>\n)`,
  'src/legacy.js': `exports.fail = () => {\n\n  throw new Error('legacy')\n}`,
  'src/sum.ts': `import { ref } from 'vue'
export { ref as box } from 'vue'
export type N = number
export const sum = (a: N, b: N) => {
  return ref(a + b).value
}
export function idle() {
  return 0
}`,
  'src/Untested.vue': `<script setup>
const a = 1

const b = a + 1
</script>

<template>
  <p @click="b.toFixed()" />
</template>`,
  'lines.test.ts': `import { mount } from '@vue/test-utils'
import Card, { plain } from './src/é a/Card.vue'
import { sum } from './src/sum'
jest.mock('./src/é a/card.css')
type Gap = never
jest.spyOn(console, 'warn').mockImplementation(() => {})
const click = (tag: string) => mount(Card).get(tag).wrapperElement.__vnode.props.onClick()

test('template', () => void mount(Card, { props: { broken: true } }))
test('handler', () => click('button'))
test('setup', () => click('a'))
test('plain', () => plain())
test('options', () => void mount(require('./src/Options.vue').default))
test('outside', () => void mount(require('./src/Outside.vue').default))
test('pug', () => void mount(require('./src/Pug.vue').default))
test('tsx', () => void mount(require('./src/view').default))
test('legacy', () => require('./src/legacy').fail())
test('assertion', () => {
  expect(sum(1, 2)).toBe(4)
})
test('snapshot', () => { expect(sum(1, 1) as number).toMatchInlineSnapshot() })`,
}

interface FileCoverage {
  statementMap: Record<string, { start: { line: number } }>
  s: Record<string, number>
  f: Record<string, number>
}

describe.each(['none', 'babel', 'v8'])('with coverage provider %s', (provider) => {
  const project = createProject(files)
  let result: Awaited<ReturnType<typeof project.run>>
  beforeAll(async () => {
    const coverage = [
      '--coverage',
      `--coverageProvider=${provider}`,
      '--coverageReporters=json',
      '--collectCoverageFrom=src/**/*.{vue,ts,js,css}',
    ]
    result = await project.run('jest', [
      '--runInBand',
      '--ci=false',
      ...(provider === 'none' ? [] : coverage),
    ])
  })

  test.each([
    ['template', 'src/é a/Card.vue:4:'],
    ['handler', 'src/é a/Card.vue:6:'],
    ['setup', 'src/é a/Card.vue:32:9'],
    ['plain', 'src/é a/Card.vue:17:9'],
    ['options', 'src/Options.vue:6:11'],
    ['outside', 'src/outside.html:3:'],
    ['pug', 'src/Pug.vue:4:'],
    ['tsx', 'src/view.tsx:5:'],
    ['legacy', 'src/legacy.js:3:9'],
    ['assertion', 'lines.test.ts:19:21'],
  ])('the first frame of the %s error is %s', (title, place) => {
    const frame = result.tests[title]?.failure.split('\n').find((line) => /^\s+at /.test(line))
    expect(frame ?? result.output).toContain(join(project.root, place))
  })

  test('the code frame shows the line of the template', () => {
    expect(result.output).toMatch(/> 4 \| +\{\{ missing\.template \}\}/)
  })

  test('an inline snapshot is written in its place', () => {
    expect(readFileSync(join(project.root, 'lines.test.ts'), 'utf8')).toMatch(
      /as number\)\.toMatchInlineSnapshot\(`2`\)/,
    )
  })

  if (provider === 'none') return
  const report = (): Record<string, FileCoverage> =>
    JSON.parse(readFileSync(join(project.root, 'coverage/coverage-final.json'), 'utf8'))
  const lines = (path: string, ran: boolean) => {
    const { statementMap, s } = report()[join(project.root, path)]!
    const ids = Object.keys(s).filter((id) => s[id]! > 0 === ran)
    return [...new Set(ids.map((id) => statementMap[id]!.start.line))].toSorted((a, b) => a - b)
  }

  test('the lines that did not run are the uncovered ones', () => {
    // V8 counts whole lines, braces included, and Istanbul counts statements.
    expect(lines('src/é a/Card.vue', false)).toEqual(provider === 'v8' ? [35, 36, 37] : [11, 36])
    expect(lines('src/é a/Card.vue', true)).toEqual(expect.arrayContaining([6, 17, 28, 32]))
    expect(lines('src/sum.ts', false)).toEqual(provider === 'v8' ? [8, 9] : [8])
  })

  test('generated code adds no functions', () => {
    expect(Object.values(report()[join(project.root, 'src/sum.ts')]!.f)).toEqual([2, 0])
  })

  test('a declaration file has nothing to cover', () => {
    expect(result.output).not.toContain('Failed to collect coverage')
    expect(Object.keys(report()).filter((path) => path.endsWith('.d.ts'))).toEqual([])
  })

  test('an untested component is uncovered, and a stylesheet is not counted', () => {
    expect(lines('src/Untested.vue', true)).toEqual([])
    expect(lines('src/Untested.vue', false)).toEqual(expect.arrayContaining([2, 4, 8]))
    expect(Object.keys(report()).filter((path) => path.endsWith('.css'))).toEqual([])
  })
})
