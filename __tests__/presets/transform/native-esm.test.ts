import { jestCases } from './jest-cases'

jestCases(
  {
    'package.json': '{ "type": "module" }',
    'src/App.vue': `<script setup lang="ts">
      import classes, { row } from './a.module.css'
      import './plain.css'
      import Common from './Common.vue'
      import View from './view'
      const mode: string = import.meta.env.MODE
      </script>
      <template><p :class="[row, classes.cell]"><img src="./logo.png">{{ mode }} <Common /> <View /></p></template>`,
    'src/Common.vue': `<template>{{ text }}</template><script>module.exports = { data: () => require('./text.cjs') }</script>`,
    'src/text.cjs': `module.exports = { text: 'commonjs' }`,
    'src/view.tsx': 'export default () => <i>tsx</i>',
    'src/a.module.css': '.row {} .cell {}',
    'src/plain.css': '',
    'src/logo.png': '',
    'src/note.txt': 'note',
    'src/late.ts': `const mark = (Class: any) => { Class.marked = true }
      @mark export class Marked {}
      export default await Promise.resolve('late' as string)`,
    'src/api.ts': `export const get = () => 'real'`,
    'esm.test.ts': `
      import { jest } from '@jest/globals'
      import { mount } from '@vue/test-utils'
      import { createPinia } from 'pinia'
      import { createRouter } from 'vue-router'
      import App from '@/App.vue'
      import late, { Marked } from './src/late.js'
      import note from './src/note.txt?raw'

      test('components, styles and assets load as ES modules', () => {
        expect(typeof require).toBe('undefined')
        expect(mount(App).element.outerHTML).toBe('<p class="row cell"><img src="/src/logo.png">test commonjs <i>tsx</i></p>')
      })
      test('Vue Router and Pinia load natively', () => expect([typeof createPinia, typeof createRouter]).toEqual(['function', 'function']))
      test('top-level await and decorators work', () => expect([late, Marked.marked]).toEqual(['late', true]))
      test('queries and import.meta work', async () => {
        expect([note, (await import('./src/note.txt?url')).default]).toEqual(['note', '/src/note.txt'])
        expect(import.meta.glob('./src/*.txt', { eager: true, as: 'raw' })).toEqual({ './src/note.txt': 'note' })
        expect(import.meta.url).toMatch(/^file:.*esm\\.test\\.ts$/)
      })
      test('unstable_mockModule works', async () => {
        jest.unstable_mockModule('@/api', () => ({ get: () => 'mocked' }))
        expect((await import('./src/api')).get()).toBe('mocked')
      })`,
  },
  [],
  { NODE_OPTIONS: '--experimental-vm-modules' },
)
