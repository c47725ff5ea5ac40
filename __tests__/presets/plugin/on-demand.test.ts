import { expect, test } from 'vitest'
import { fullTest, inFull } from '../../support/full'
import { config, createPluginProject } from './plugin-project'

const loaded = `const loaded = () => [...__vitest_worker__.moduleExecutionInfo.keys(), ...Object.keys(require.cache)]
  .flatMap((file) => /node_modules.(pinia|vuex|vue-router|@vue.test-utils)\\b/.exec(file)?.[1] ?? []);`
// Spelt in parts, as a package that mounts would be unseen.
const start = `import * as vue from 'vue'; const { h, ref } = vue, newApp = vue['create' + 'App']; ${loaded}`
const files = {
  'store.js': `import { defineStore } from 'pinia'\nexport const useCart = defineStore('cart', { state: () => ({ count: 0 }) })`,
  'node_modules/stores/package.json':
    '{ "name": "stores", "type": "module", "main": "index.js", "peerDependencies": { "pinia": "*" } }',
  'node_modules/stores/index.js': `import { defineStore } from 'pinia'\nexport const useUser = defineStore('user', () => ({}))`,
  'idle.test.js': `${start}
    describe('a composable', () => test.each([1, 2])('loads none %i', () => expect([ref(1).value, loaded()]).toEqual([1, []])))`,
  'mounts.test.js': `${start}
    test('an app of its own gets them all', () => {
      const vm = newApp({ render: () => h('p') }).mount('#app')
      vm.$router.push('/a')
      expect(vm).toHaveNavigatedTo('/a')
      expect([vm.$store.state, vm.$pinia.state.value]).toEqual([{}, {}])
    })
    test('and they are those that the file imports', async () => {
      const [{ useRouter }, { useCart }] = [await import('vue-router'), await import('./store.js')]
      const vm = newApp({ setup: () => ({ router: useRouter(), cart: useCart() }), render: () => null }).mount('#app')
      expect([vm.router.push, vm.cart.count]).toEqual([vm.$router.push, 0])
    })`,
  'late.test.js': `${start}
    test.each([1, 2])('a late import finds a Pinia, and its config is put back %i', async () => {
      const [{ useCart }, { config }] = [await import('./store.js'), await import('@vue/test-utils')]
      expect([useCart().count++, config.global.mocks.word]).toEqual([0, undefined])
      config.global.mocks.word = 'left'
    })`,
  'package.test.js': `${start} import { useUser } from 'stores'
    test('a package that imports Pinia finds one', () => expect(useUser().$id).toBe('user'))`,
}

test.each([['reused', {}], ...inFull(['forks', { POOL: 'forks' }], ['threads', { POOL: 'threads' }])])(
  'a file loads the router and the stores only if it uses them, under %s',
  async (_, env) => {
    const { passed, output } = await createPluginProject(files).run([], env)
    expect(passed, output).toHaveLength(7)
  },
)

fullTest('a library that Vite compiles is loaded ahead, and a mount gets that copy', async () => {
  const inlined = config({ test: "server: { deps: { inline: ['vue-router', 'pinia'] } }" }).replace(
    'plugins:',
    'server: { fs: { strict: false } }, $&',
  )
  const { passed, output } = await createPluginProject({ ...files, 'vitest.config.mjs': inlined }).run([
    'mounts',
    'late',
  ])
  expect(passed, output).toHaveLength(4)
})
