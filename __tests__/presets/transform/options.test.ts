import { describe, expect, test } from 'vitest'
import { createJestPreset } from '../../../presets'
import { configWith, jestCases } from './jest-cases'

test.each([
  [
    { customElement: [] },
    'unknown option "customElement". The options are compilerOptions, script, customElements',
  ],
  [
    { customElements: 'my-map' },
    `"customElements" must be a list of tag names and regular expressions, but is 'my-map'`,
  ],
  [{ blocks: { i18n: () => '' } }, '"blocks" must be an object of paths'],
  [{ compilerOptions: { isCustomElement: () => true } }, 'List the tags in "customElements"'],
  [{ compilerOptions: { nodeTransforms: [() => {}] } }, '"compilerOptions.nodeTransforms.0" is a function'],
  [null, 'the options must be an object'],
])('%o is refused', (options, message) => {
  expect(() => createJestPreset(options as never)).toThrow(message)
})

describe('in workers', () => {
  const load = `const { mount } = require('@vue/test-utils')
    const load = (name) => require('./src/' + name + '.vue').default`
  jestCases(
    {
      'jest.config.cjs': `module.exports = { preset: './test/jest-preset.js', setupFilesAfterEnv: ['./test/setup.js'] }`,
      'test/setup.js': `globalThis.matcherWasReady = 'toHaveEmitted' in expect(0)`,
      'test/jest-preset.js': configWith(`{
        compilerOptions: './compiler-options.cjs',
        script: { globalTypeFiles: ['./src/global.d.ts'] },
        customElements: ['my-map', /^ion-/gi],
        alias: { '~': './src', framework: 'vue' },
        blocks: { i18n: '<rootDir>/i18n.cjs' },
        styles: { scss: './themed.cjs' },
        pug: { basedir: './src' },
        scopeIds: false,
      }`),
      'compiler-options.cjs': `module.exports = { comments: false, directiveTransforms: { test: () => ({ props: [] }) } }`,
      'i18n.cjs': `exports.process = ({ blocks, componentNamespace }) =>
        componentNamespace + '.i18n = ' + JSON.stringify(blocks.map((block) => JSON.parse(block.content)))`,
      'themed.cjs': `exports.preprocess = (source) => source + 'more'
        exports.postprocess = (source, filename, config, attrs) => JSON.stringify({ [attrs.theme]: source })`,
      'src/global.d.ts': 'declare interface Everywhere { id: number }',
      'src/types.ts': 'export interface Props { title: string }',
      'src/en.json': '{ "hi": "Hello" }',
      'src/part.pug': 'b part',
      'src/Tags.vue': `<template><p v-test><!-- gone --><my-map /><ion-a /><ion-b /></p></template><style scoped>p {}</style>`,
      'src/tags.jsx': 'export default () => <ion-a>text</ion-a>',
      'src/Typed.vue': `<script setup lang="ts">import type { Props } from '~/types'; defineProps<Props & Everywhere>()</script>`,
      'src/Blocks.vue': `<template lang="pug">include /part.pug</template>
        <i18n>{ "hi": "Salut" }</i18n><i18n src="~/en.json" /><style module lang="scss" theme="dark">.a {}</style>`,
      'template.test.js': `${load}
        test('compiler options, custom elements and scopeIds shape the template', () => {
          const warn = jest.spyOn(console, 'warn')
          expect(mount(load('Tags')).element.outerHTML).toBe('<p><my-map></my-map><ion-a></ion-a><ion-b></ion-b></p>')
          expect(mount(require('./src/tags').default).html()).toBe('<ion-a>text</ion-a>')
          expect(warn).not.toHaveBeenCalled()
        })`,
      'blocks.test.js': `${load}
        test('an alias serves imports and types, beside global types', () => {
          expect(Object.keys(require('~/Typed.vue').default.props)).toEqual(['title', 'id'])
          expect(require('framework')).toBe(require('vue'))
          expect(require('~/part.pug?raw')).toBe('b part')
        })
        test('handlers compile custom blocks and style modules', () => {
          expect(load('Blocks').i18n).toEqual([{ hi: 'Salut' }, { hi: 'Hello' }])
          expect(load('Blocks').__cssModules).toEqual({ $style: { dark: '.a {}more' } })
        })
        test('a preset of their own combines with their setup file, which runs second', () => expect(matcherWasReady).toBe(true))
        test('pug gets its options', () => expect(mount(load('Blocks')).html()).toBe('<b>part</b>'))`,
    },
    ['--maxWorkers=2'],
  )
})
