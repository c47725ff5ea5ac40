import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { createProject } from '../../support/project'
import { prelude, runners, withOptions } from './scenarios'

const files = {
  'Checkout.vue': `<script setup>
    import { Emitter } from 'library'
    import Total from './Total.vue'
    const emit = defineEmits(['paid'])
    </script>
    <template>
      <button @click="$store.dispatch('cart/pay', { total: 3 }), emit('paid', 'x'.repeat(500))" />
      <a @click="$router.push('/receipt/7')" />
      <Total sum="3" /><Emitter />
    </template>`,
  'Total.vue': `<script setup>\ndefineProps({ sum: Number })\n</script><template><p /></template>`,
  'node_modules/library/package.json': '{ "name": "library", "main": "index.js" }',
  'node_modules/library/index.js': `exports.Emitter = { render: () => null, mounted() { this.$emit('internal') } }`,
  // As with Element Plus, its source map points outside its own folder.
  'node_modules/inlined/package.json': '{ "name": "inlined", "main": "index.js", "type": "module" }',
  'node_modules/inlined/index.js': `export const Inlined = { render: () => null, mounted() { this.$emit('internal'); this.$store.commit('by') } }
//# sourceMappingURL=index.js.map`,
  'node_modules/inlined/index.js.map': JSON.stringify({
    version: 3,
    sources: ['../../packages/inlined.vue'],
    sourcesContent: [''],
    mappings: 'AAAA',
    names: [],
  }),
  'vitest.config.mjs': `import vue from '@vitejs/plugin-vue'
    export default { plugins: [vue()], test: { environment: 'vue', globals: true, server: { deps: { inline: ['inlined'] } } } }`,
  'a.test.js': `${prelude} import { Inlined } from 'inlined'; import Checkout from './Checkout.vue'
    beforeEach(() => void runner.spyOn(console, 'warn').mockImplementation(() => {}))
    test('story', async () => {
      getRouter().beforeEach(() => false)
      const wrapper = mount(Checkout)
      await wrapper.get('button').trigger('click')
      await wrapper.get('a').trigger('click')
      await flushNavigation()
      expect({ total: 3 }).toEqual({ total: 4 })
    })
    test('long', () => { for (let n = 1; n <= 40; n++) getStore().commit('add', n); throw 'plain' })
    test('only mounted', () => expect(mount({ render: () => null }).exists()).toBe(false))
    test('cleanup', () => void mount({ render: () => null, unmounted() { getStore().commit('bye'); throw new Error('hook') } }))
    test('too few assertions', () => { expect.assertions(1); getStore().commit('up') })
    test('timeout', () => (getStore().commit('up'), new Promise(() => {})), 20)
    test('caught', () => {
      getStore().commit('up')
      expect(() => expect(getStore()).not.toHaveCommitted()).toThrow(/^(?![^]*What happened)/)
    })
    test('inlined', () => { mount({ render: () => h(Inlined) }); throw new Error('no') })
    test('urls', async () => { await fetch('data:,' + 'x'.repeat(100)); getRouter().push('/in?next=%2Fcb%3Ftoken%3Dhush'); getStore().commit('to', 'https://ci:' + 'hush'.repeat(20) + '@a.test'); throw new Error('no') })`,
  'off.test.js': `${withOptions({ timeline: false })}${prelude}
    test('off', () => { getStore().commit('up'); throw new Error('no') })`,
}

describe.each(runners)('under %s', (runner) => {
  test('a failed test’s report ends with what happened in it', async () => {
    const { tests, output } = await createProject(files).run(
      runner,
      runner === 'jest' ? ['-i'] : ['--maxWorkers=1'],
    )
    const ending = (title) =>
      tests[title].failure.split('What happened in this test:\n')[1]?.replace(/ +/g, ' ').split('\n')

    expect(ending('story'), output).toEqual([
      ' 1. mount Checkout a.test.js:5',
      expect.stringMatching(/^ 2\. warn Invalid prop: type check failed for prop "sum".*… Total\.vue$/),
      ' 3. dispatch cart/pay { total: 3 } Checkout.vue:7',
      expect.stringMatching(/^ 4\. emit paid "x{50}…" Checkout\.vue:7$/),
      ' 5. navigate /receipt/7 → blocked by a guard Checkout.vue:8',
    ])
    expect(output).toMatch(/- +"total": 4,\s+\+ +"total": 3,[^]*What happened in this test/)
    expect(ending('inlined').slice(1)).toEqual([' 2. commit by a.test.js:20'])
    expect(ending('urls')).toEqual([
      expect.stringMatching(/^ 1\. request GET data:\S+… → 200 a\.test\.js:21$/),
      ' 2. navigate /in?next=%2Fcb%3Ftoken%3D… a.test.js:21',
      ' 3. commit to "https://a.test" a.test.js:21',
    ])
    expect(ending('long')).toHaveLength(31)
    expect(ending('long').slice(0, 2)).toEqual([' … 10 earlier', ' 11. commit add 11 a.test.js:11'])
    expect(ending('cleanup').slice(-2)).toEqual([
      ' 2. commit bye a.test.js:13',
      ' 3. error Error: hook a.test.js:13',
    ])
    for (const title of ['too few assertions', 'timeout'])
      expect(ending(title)).toEqual([expect.stringContaining('1. commit up')])
    expect([ending('only mounted'), ending('off'), tests.caught.status]).toEqual([
      undefined,
      undefined,
      'passed',
    ])
  })
})

const failures = {
  'a.test.js': `${prelude}
    const shared = new Error('shared', { cause: new Error('the reason') })
    beforeEach(() => getStore().commit('up'))
    test('diff', () => expect({ total: 3 }).toEqual({ total: 4 }))
    test('first', () => { throw shared })
    test('second', () => { getStore().commit('again'); throw shared })
    test.concurrent('concurrent', async () => { getStore().commit('beside'); throw new Error('no') })
    afterAll(() => expect([shared.stack, shared.cause.cause]).toEqual([expect.not.stringContaining('What happened'), undefined]))`,
}
const countIn = (text, pattern) => text.match(pattern)?.length

fullTest(
  'under Vitest, a failure is one entry in the terminal and in JUnit, and ends with its timeline',
  async () => {
    const project = createProject(failures)
    const { output } = await project.run('vitest')
    expect([countIn(output, /^ FAIL /gm), countIn(output, /What happened/g)], output).toEqual([4, 4])
    expect(output).toMatch(
      /\+ +"total": 3,[^]*?\| +test\('diff'[^]*?What happened in this test: *\n +1\. commit +up/,
    )
    expect(output).toMatch(/Caused by: Error: the reason[^]*?What happened[^⎯]*2\. commit +again/)

    project.write({
      'junit.mjs': `import * as node from 'vitest/node'
      const formerEntry = 'vitest/reporters'
      const { JUnitReporter } = 'JUnitReporter' in node ? node : await import(formerEntry)
      export default class extends JUnitReporter { constructor() { super({ outputFile: 'junit.xml' }) } }`,
    })
    await project.run('vitest', ['--reporter=./junit.mjs'])
    const junit = readFileSync(join(project.root, 'junit.xml'), 'utf8')
    expect([countIn(junit, /<failure /g), countIn(junit, /What happened/g)]).toEqual([4, 4])
  },
)

fullTest('under Jest, a failure is one entry in the terminal and one annotation on GitHub', async () => {
  const { output } = await createProject(failures).run(
    'jest',
    ['--reporters=default', '--reporters=github-actions'],
    { GITHUB_ACTIONS: 'true' },
  )
  const annotations = output.match(/^::error .*/gm)
  expect(annotations, output).toEqual(
    Array(4).fill(expect.stringMatching(/file=.*a\.test\.js,line=\d.*What happened/)),
  )
  expect(countIn(output.split(/^::(?:error|group)/m)[0], /^ +● /gm)).toBe(4)
  expect(output).toMatch(
    /\+ +"total": 3,[^]*?\| +test\('diff'[^]*?What happened in this test:\n +1\. commit +up/,
  )
})
