import { configWith, installed, jestCases } from './jest-cases'

const setup = (script: string, template: string, attributes = '') =>
  `<script setup lang="ts" ${attributes}>\n${script}\n</script>\n<template>${template}</template>`

jestCases({
  'tsconfig.json': `{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }`,
  'tsconfig.node.json': `{ "include": ["vite.config.*"] }`,
  'tsconfig.app.json': `{
    // create-vue's layout
    "extends": "./config/base.json",
    "include": ["src/**/*"],
  }`,
  'config/base.json': `{ "compilerOptions": { "target": "es2020", "paths": { "#app/*": ["../missing/*", "../src/*"], "typed-ui": ["../src/shim.d.ts"], } } }`,
  'src/shim.d.ts': 'export interface Sized { size: number }',
  'other/jsconfig.json': `\uFEFF{ "compilerOptions": { "baseUrl": "." } }`,
  'other/lib/name.js': `export default 'baseUrl'`,
  'other/index.js': `export { default } from 'lib/name'`,
  ...installed('typed-ui', {}, { 'index.js': `exports.kind = 'package'` }),
  ...installed(
    'by-exports',
    { exports: { types: './types/index.d.ts', default: './index.js' } },
    {
      'types/index.d.ts': `export * from './tone.js'`,
      'types/tone.d.ts': `export interface Toned { tone?: 'warm' | 'cold' }`,
    },
  ),
  ...installed(
    '@types/untyped',
    { types: 'index.d.ts' },
    { 'index.d.ts': 'export interface Flagged { flag: boolean }' },
  ),

  'src/types.ts': `import type { Toned } from 'by-exports'
    export interface Props extends Toned { title: string }`,
  'src/events/index.ts': `export interface Events { save: [id: number] }`,
  'src/Typed.vue': setup(
    `import { Props } from '#app/types'
    import type { Events } from './events'
    import type { Flagged } from 'untyped'
    defineProps<Props & Flagged>()
    defineEmits<Events>()`,
    '<p />',
  ),
  'src/Generic.vue': setup(
    `const { items, label = 'none' } = defineProps<{ items: T[]; label?: string }>()
    const model = defineModel<string>()`,
    '<p @click="model = label">{{ (items[0] as T)!.id }} {{ label }}</p>',
    'generic="T extends { id: number }"',
  ),
  // Vue 3.4 keeps destructured props reactive only on request.
  'jest.config.cjs': configWith('{ script: { propsDestructure: true } }'),
  'src/Both.vue': `<template>{{ render }} {{ shared }}</template>
    <script>export const shared = 'shared'; export default { inheritAttrs: false }</script>
    <script setup>const render = 'own'</script>`,
  'src/Async.vue': setup(`const text = await Promise.resolve('awaited')`, '{{ text }}'),
  'src/Common.vue': `<template>{{ text }}</template>
    <script>
    const { defineComponent } = require('vue')
    module.exports = exports = defineComponent({ data: () => ({ text: 'commonjs' }) })
    </script>`,
  'src/NoScript.vue': '<template>bare</template><docs>{ not code</docs>',
  'src/EmptyScript.vue': '<script setup lang="ts"></script><template>{{ 1 as number }}</template>',
  'src/NoTemplate.vue': `<script>export default () => 'functional'</script>`,
  'src/Split.vue':
    '<template src="./split.html" /><script lang="ts" src="@/split.ts" /><style module src="./split.scss" />',
  'src/Twin.vue': '<template>twin {{ text }}</template><script src="./split.ts" />',
  'src/split.html': '<b :class="$style.outer">{{ text }}</b>',
  'src/split.ts': `export const named = 1; export default { data: () => ({ text: 'split' as string }) }`,
  'src/split.scss': '.outer { color: red }',
  'src/Pug.vue': `<script setup>import NoScript from './NoScript.vue'; const n = 2</script>
<template lang="pug">
  ul
    include item.pug
    NoScript(v-if="n")
</template>`,
  'src/item.pug': 'li {{ n }}',
  'src/Scoped.vue': `<template><p><img src="./logo.png"><img src="@/logo.png"><img src="/public.png"></p></template>
    <style scoped>p { color: v-bind(red) }</style>`,
  'src/logo.png': Buffer.from([0xff, 0xfe, 0, 1]),
  'src/font.woff2': '',
  'src/_partial.scss': '.imported { color: $injected }',
  'src/Styled.vue': `<script setup>import { useCssModule } from 'vue'; const own = useCssModule('less')</script>
    <template><p :class="[$style.card, own.box]" /></template>
    <style module lang="scss">
    @use 'sass:math';
    @import '@/partial';
    // .commented { it's
    .card { width: 1.5em; background: url(//host/#{name(1)}.png); &-title, &:hover .icon { content: '.text }' }
      @media (min-width: 1.5em) { &--wide { top: math.div(1, 2) } } }
    :global(.outside) a[href$='.pdf'] { top: 0 }
    @each $n in 1, 2 { .size-#{$n} { top: 0 } }
    </style>
    <style module>.second { top: 0 }</style>
    <style module="less" lang="less">.mixin() { top: 0 } .box { .mixin(); &__in { top: 0 } }</style>
    <style module="sass" lang="sass">
    .a,
    .b
      top: 0.5em
      &-c
        top: 0
    </style>`,
  'src/list.module.css': '.row { top: 0 } .is-odd { top: 0 }',
  'src/plain.scss': '.row { top: $unknown }',
  'src/Field.tsx': `import { defineComponent, ref } from 'vue'
    const Box = (_: object, { slots }: any) => <div>{slots.head()}</div>
    export default defineComponent(() => {
      const text = ref<string>('tsx')
      return () => <><input v-model={text.value} /><Box v-slots={{ head: () => text.value }} /></>
    })`,
  'src/Jsx.vue': `<script>export default { render: () => <i>jsx</i> }</script>`,
  'src/Tsx.vue': `<script setup lang="tsx">const Inner = () => <i>{'tsx' as string}</i></script><template><Inner /></template>`,
  'src/decorators.js': `
    export const Prop = (target, key) => { (target.constructor.props ??= []).push(key) }
    export const Options = (Class) => { Class.__vccOpts = { props: Class.props, data: () => ({ ...new Class() }) } }`,
  'src/Class.vue': `<template>{{ greeting }} {{ name }}</template>
    <script lang="ts">
    import { Options, Prop } from './decorators'
    @Options
    export default class Hello { @Prop name!: string; greeting = 'hello' }
    </script>`,
  'src/JsClass.vue': `<template>{{ greeting }}</template>
    <script>
    import { Options } from './decorators'
    @Options
    export default class Hello { greeting = 'plain' }
    </script>`,
  'src/mes pièces #1/Été "$&".vue':
    '\uFEFF<template>\r\n  <pre>é\r\nè</pre>\r\n</template>\r\n<script setup lang="ts">\r\nconst a = 1\r\n</script>\r\n',
  'src/note.txt': 'a `${raw}` "note"\n',
  'src/pages/a.ts': `export default 'a'; export const title = 'A'`,
  'src/pages/b.ts': `export default 'b'; export const title = 'B'`,
  'src/pages/deep/c.ts': `export default 'c'`,
  'src/env.ts': 'export const read = (key: string) => import.meta.env[key]',
  '.env': `VITE_HOST=base\nVITE_TEXT='"}); throw 1 // \`'\nSECRET=hidden`,
  '.env.test': 'VITE_HOST=test\nVITE_URL=//${VITE_HOST}/api',

  'components.test.ts': `
    import { flushPromises, mount } from '@vue/test-utils'
    import { h, Suspense } from 'vue'
    const load = (name: string) => require('./src/' + name).default
    const text = (name: string, props = {}) => mount(load(name), { props }).text()

    test('prop and emit types come by alias, relative path and package name', () => {
      expect(load('Typed').props).toEqual({
        title: { type: String, required: true },
        tone: { type: String, required: false },
        flag: { type: Boolean, required: true },
      })
      expect(load('Typed').emits).toEqual(['save'])
    })
    test('generics, defineModel and TypeScript in the template compile', async () => {
      const wrapper = mount(load('Generic'), { props: { items: [{ id: 7 }] } })
      await wrapper.trigger('click')
      expect([wrapper.text(), wrapper.emitted('update:modelValue')]).toEqual(['7 none', [['none']]])
    })
    test('a component knows its file and name', () => {
      expect(load('Generic')).toMatchObject({ __name: 'Generic', __file: require.resolve('./src/Generic.vue') })
    })
    test('both script blocks combine, with named exports', () => {
      expect([text('Both'), require('./src/Both.vue').shared, load('Both').inheritAttrs]).toEqual(['own shared', 'shared', false])
    })
    test('script setup may await', async () => {
      const wrapper = mount(() => h('p', h(Suspense, () => h(load('Async')))))
      await flushPromises()
      expect(wrapper.text()).toBe('awaited')
    })
    test('a CommonJS script is required with or without default', () => {
      expect([mount(require('./src/Common.vue')).text(), text('Common')]).toEqual(['commonjs', 'commonjs'])
    })
    test('a script or a template may be missing, and a custom block is ignored', () => {
      expect(['NoScript', 'EmptyScript', 'NoTemplate'].map((name) => text(name))).toEqual(['bare', '1', 'functional'])
    })
    test('blocks come from src, and two components may share a script', () => {
      expect(text('Twin.vue')).toBe('twin split')
      expect(mount(load('Split.vue')).html()).toBe('<b class="outer">split</b>')
      expect([text('Twin.vue'), require('./src/Split.vue').named]).toEqual(['twin split', 1])
    })
    test('an indented pug template compiles, with includes', () => expect(text('Pug')).toBe('2bare'))
    test('a scoped style gives a scope id, and assets become URLs', () => {
      const wrapper = mount(load('Scoped'), { data: () => ({ red: 'red' }) })
      expect(Object.keys(wrapper.attributes())).toContainEqual(expect.stringMatching(/^data-v-[\\da-f]{8}$/))
      expect(wrapper.findAll('img').map((img) => img.attributes('src'))).toEqual(['/src/logo.png', '/src/logo.png', '/public.png'])
    })
    test('CSS modules have their class names without a style compiler', () => {
      const { $style, less, sass } = load('Styled').__cssModules
      expect(mount(load('Styled')).classes()).toEqual(['card', 'box'])
      expect(Object.keys($style)).toEqual(['imported', 'card', 'card-title', 'icon', 'card--wide', 'second'])
      expect([$style['size-2'], $style.missing]).toEqual(['size-2', undefined])
      expect([Object.keys(less), Object.keys(sass)]).toEqual([['box', 'box__in'], ['a', 'b', 'a-c', 'b-c']])
    })
    test('JSX and TSX compile as Vue means them', async () => {
      const wrapper = mount(load('Field'))
      await wrapper.get('input').setValue('typed')
      expect([wrapper.text(), text('Jsx'), text('Tsx')]).toEqual(['typed', 'jsx', 'tsx'])
    })
    test('class components keep their decorators, and the field rules of their tsconfig', () => {
      expect([text('Class', { name: 'you' }), text('JsClass')]).toEqual(['hello you', 'plain'])
    })
    test('a byte-order mark, CRLF and an odd path change nothing', () => {
      const component = load('mes pièces #1/Été "$&".vue')
      expect(mount(component).element.textContent).toBe('é\\nè')
      expect(component.__file).toMatch(/Été "\\$&"\\.vue$/)
    })`,

  'imports.test.ts': `
    import './src/plain.scss'
    import classes, { row } from './src/list.module.css'
    import logo from '#app/logo.png'
    import font from '/src/font.woff2?v=2'
    import note from '@/note.txt?raw'
    import source from './src/pages/a.ts?raw'
    import url from './src/pages/a.ts?url'
    import inline from './src/plain.scss?inline'
    import { kind } from 'typed-ui'
    import other from './other'
    import { read } from './src/env'

    test('styles, images and fonts can be imported', () => {
      expect([classes, row, logo, font]).toEqual([{ row: 'row', 'is-odd': 'is-odd' }, 'row', '/src/logo.png', '/src/font.woff2'])
    })
    test('a query gives the text or the URL of any file', () => {
      expect([note, url, inline]).toEqual(['a \`\${raw}\` "note"\\n', '/src/pages/a.ts', '.row { top: $unknown }'])
      expect(source).toContain('export const title')
    })
    test('a path to a declaration file does not hide the package', () => expect(kind).toBe('package'))
    test('the nearest jsconfig gives a baseUrl', () => expect(other).toBe('baseUrl'))
    test('import.meta.env has the modes and the .env files, as text', () => {
      expect(import.meta.env).toMatchObject({ MODE: 'test', DEV: true, PROD: false, SSR: false, BASE_URL: '/' })
      expect(['VITE_URL', 'VITE_TEXT', 'SECRET'].map(read)).toEqual(['//test/api', '"}); throw 1 // \`', undefined])
    })
    test('import.meta.env is shared, and follows process.env', () => {
      import.meta.env.DEV = false
      process.env.VITE_HOST = 'shell'
      expect([read('DEV'), read('VITE_HOST')]).toEqual([false, 'shell'])
    })
    test('import.meta.url names the file', () => {
      expect(require('node:url').fileURLToPath(import.meta.url)).toBe(__filename)
      expect(import.meta.hot).toBeUndefined()
    })
    test('import.meta.glob loads lazily or eagerly', async () => {
      const lazy = import.meta.glob<object>(['./src/pages/**/*.ts', '!**/b.ts'])
      expect(Object.keys(lazy)).toEqual(['./src/pages/a.ts', './src/pages/deep/c.ts'])
      expect((await lazy['./src/pages/a.ts']()).default).toBe('a')
      expect(import.meta.glob('@/pages/*.ts', { eager: true, import: 'title' })).toEqual({ '/src/pages/a.ts': 'A', '/src/pages/b.ts': 'B' })
      expect(await import.meta.glob('/src/*.txt', { query: '?raw', import: 'default' })['/src/note.txt']()).toBe(note)
      expect(Object.keys(import.meta.glob('./*.ts', { base: './src/pages' }))).toEqual(['./a.ts', './b.ts'])
    })`,
})
