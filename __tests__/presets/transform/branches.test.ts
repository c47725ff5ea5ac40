import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'

interface FileCoverage {
  s: Record<string, number>
  b: Record<string, number[]>
}

const component = (template: string, lang = 'html') =>
  `<script setup lang="ts">\ndefineProps(['on', 'off'])\n</script>\n<template lang="${lang}">\n${template}\n</template>\n`

/** Each is mounted once, with `on` true. The numbers say how often each side of each branch ran. */
const cases: Record<string, [source: string, sides: number[][]]> = {
  Root: [component('<b v-if="on">a</b>'), [[1, 0]]],
  Inner: [component('<p>\n<b v-if="on as boolean">a</b>\n</p>'), [[1, 0]]],
  Hidden: [component('<p>\n<b v-if="off">\n<i :id="on" />\n</b>\n</p>'), [[0, 1]]],
  Else: [component('<p v-if="on">\n<i :id="on" />\n</p>\n<p v-else>\n<i :id="on" />\n</p>'), [[1, 0]]],
  Chain: [
    component('<p v-if="off" />\n<p v-else-if="on" />'),
    [
      [0, 1],
      [1, 0],
    ],
  ],
  Twice: [
    component('<p><b v-if="on" /><b v-if="off" /></p>'),
    [
      [1, 0],
      [0, 1],
    ],
  ],
  Slot: [
    component('<Transition>\n<template v-if="on" #default><b :id="on" /></template>\n</Transition>'),
    [[1, 0]],
  ],
  Tall: [component('<p v-if="on">\n<i :id="on" />\n<i :id="on" />\n</p>'), [[1, 0]]],
  Untyped: [component('<p v-if="on">\n<i :id="on" />\n</p>').replace(' lang="ts"', ''), [[1, 0]]],
  Pug: [component('p\n  b(v-if="on") a', 'pug'), [[1, 0]]],
}

describe.each(['babel', 'v8'])('with coverage provider %s', (provider) => {
  const project = createProject({
    ...Object.fromEntries(Object.entries(cases).map(([name, [source]]) => [`src/${name}.vue`, source])),
    'all.test.js': `import { mount } from '@vue/test-utils'
      const all = import.meta.glob('./src/*.vue', { eager: true, import: 'default' })
      test('mounts', () => Object.values(all).forEach((component) => mount(component, { props: { on: true } })))`,
  })
  let report: Record<string, FileCoverage>
  const coverageOf = (name: string) => report[join(project.root, `src/${name}.vue`)]!
  beforeAll(async () => {
    const { code, output } = await project.run('jest', [
      '--coverage',
      `--coverageProvider=${provider}`,
      '--coverageReporters=json',
    ])
    if (code !== 0) throw new Error(output)
    report = JSON.parse(readFileSync(join(project.root, 'coverage/coverage-final.json'), 'utf8'))
  })

  // V8 lists only the sides that differ from the code around them.
  test.each(Object.entries(cases))(
    'in %s, each side that did not run is a missed branch',
    (name, [, sides]) => {
      const found = Object.values(coverageOf(name).b)
      const missed = (all: number[][]) => all.flat().filter((count) => count === 0)
      if (provider === 'babel') expect(found).toEqual(sides)
      else expect(missed(found)).toEqual(missed(sides))
    },
  )

  test.each(['Root', 'Inner', 'Tall', 'Untyped'])('%s has lines, and all of them ran', (name) => {
    expect(new Set(Object.values(coverageOf(name).s))).toEqual(new Set([1]))
  })
})
