import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import vitestPackage from 'vitest/package.json'
import routerPackage from 'vue-router/package.json'
import { inFull } from '../support/full'
import { copyPackageInto, createProject, repository } from '../support/project'

// Vitest 5 gave `Assertion` another type parameter. One declaration works for 3 to 5, but matches only 3 and 4.
const isVitest5 = parseInt(vitestPackage.version) >= 5
const cases = readFileSync(join(import.meta.dirname, 'cases.ts'), 'utf8')

/** The errors in the project's files and in our declarations. Those of other packages are their own business. */
async function errorsOf(source, { type, declarations = '', ...compilerOptions }, linked) {
  const { root } = createProject(
    {
      'package.json': JSON.stringify({ type }),
      'env.d.ts': declarations,
      'cases.ts': source,
      'tsconfig.json': JSON.stringify({
        files: ['env.d.ts', 'cases.ts'],
        compilerOptions: { strict: true, noEmit: true, target: 'es2022', ...compilerOptions },
      }),
    },
    { linked },
  )
  if (linked) copyPackageInto(root)
  const tsc = [join(repository, 'node_modules/typescript/bin/tsc'), '--pretty', 'false']
  const { stdout, stderr } = await promisify(execFile)(process.execPath, tsc, { cwd: root }).catch(
    (failure) => failure,
  )
  const errors = `${stdout}\n${stderr}`.split(/\n(?! )/).filter(Boolean)
  return errors.filter(
    (error) =>
      !/^\S*node_modules\/(?!vitest-environment-vue\/)[^(]*\(/.test(error) ||
      /^\S*\/vitest-environment-vue\//.test(error),
  )
}

test.each([
  [
    '@types/jest',
    '',
    { type: 'commonjs', module: 'nodenext', types: ['jest', 'vitest-environment-vue/jest'] },
  ],
  [
    '@jest/globals',
    "import { expect } from '@jest/globals'",
    { type: 'module', module: 'nodenext', types: ['vitest-environment-vue/jest-globals'] },
  ],
  [
    'Vitest',
    "import { expect } from 'vitest'",
    { type: 'module', module: 'preserve', types: ['vitest-environment-vue/vitest'], skipLibCheck: isVitest5 },
  ],
])('the cases compile, or fail to, as marked under %s', async (_, header, options) => {
  expect(await errorsOf(header + cases, options)).toEqual([])
})

describe.each([
  { entry: 'vitest', runner: 'vitest/globals', header: '' },
  { entry: 'vitest', runner: 'vitest', header: "import { expect } from 'vitest'" },
  { entry: 'jest', runner: 'jest', header: '' },
  { entry: 'jest-globals', runner: '@jest/globals', header: "import { expect } from '@jest/globals'" },
])('the $entry entry beside $runner', ({ entry, runner, header }) => {
  const ours = `vitest-environment-vue/${entry}`
  const reference = (name) => `/// <reference types="${name}" />\n`
  const source = `${header}
    expect({}).toHaveEmitted('save')
    expect({}).not.toHaveNavigatedTo('/')
    expect(1).toBe(1)
    // @ts-expect-error
    expect({}).toHaveEmitted(1)
    export {}`

  test.each([
    ['first in `types`', { types: [ours, runner] }],
    ...inFull(
      ['last in `types`', { types: [runner, ours] }],
      ['by a reference', { types: [runner], declarations: reference(ours) }],
      ['by the first of two references', { types: [], declarations: reference(ours) + reference(runner) }],
      ['by an import', { types: [runner], declarations: `import '${ours}'` }],
      ['first in a CommonJS project', { types: [ours, runner], type: 'commonjs' }],
    ),
  ])('works %s', async (_, options) => {
    const defaults = { type: 'module', module: 'preserve', skipLibCheck: true }
    expect(await errorsOf(source, { ...defaults, ...options })).toEqual([])
  })
})

test('the declarations compile in a project without a router', async () => {
  const source = `import { clearEmitted } from 'vitest-environment-vue'
    clearEmitted(1)`
  const options = { module: 'preserve', types: [], skipLibCheck: false }
  expect(await errorsOf(source, options, ['vue'])).toEqual([expect.stringMatching(/^cases\.ts\(2,.*TS2345/)])
})

// Vue Router has them from 4.4 on.
const hasTypedRoutes = !/^4\.[0-3]\./.test(routerPackage.version)

test.runIf(hasTypedRoutes)('with typed routes, a wrong name or param does not compile', async () => {
  const source = `import { expect } from 'vitest'
    import type { ParamValue, RouteRecordInfo } from 'vue-router'
    import { getRouter } from 'vitest-environment-vue'

    interface Routes {
      home: RouteRecordInfo<'home', '/', Record<never, never>, Record<never, never>>
      item: RouteRecordInfo<'item', '/items/:id', { id: ParamValue<true> }, { id: ParamValue<false> }>
      user: RouteRecordInfo<'user', '/users/:slug', { slug: ParamValue<true> }, { slug: ParamValue<false> }>
    }
    declare module 'vue-router' {
      interface TypesConfig { RouteNamedMap: Routes }
    }
    const router = getRouter()

    expect(router).toHaveNavigatedTo('/anything')
    expect(router).toHaveNavigatedTo({ path: '/anything', query: { a: 1 } })
    expect(router).toHaveNavigatedTo({ name: 'item' })
    expect(router).toHaveNavigatedTo({ name: 'item', params: { id: 3 }, hash: '#a' })
    expect(router).toHaveNavigatedTo({ name: 'item', params: { id: expect.any(String) } })
    expect(router).toHaveNavigatedTo({ name: expect.any(String), params: expect.anything() })
    expect(router).toHaveNavigatedTo({ name: 'home', params: {} })
    expect(router).toHaveNavigatedTo({ params: { slug: /^a/ } })
    expect(router).toHaveNavigatedTo(expect.objectContaining({ name: 'home' }))
    expect(router).toBeAtRoute(router.resolve('/'))
    // @ts-expect-error
    expect(router).toHaveNavigatedTo({ name: 'itme' })
    // @ts-expect-error
    expect(router).not.toHaveNavigatedTo({ name: 'item', params: { slug: 'a' } })
    // @ts-expect-error
    expect(router).toBeAtRoute({ name: 'home', params: { id: 3 } })
    // @ts-expect-error
    expect(router).toHaveNavigatedInOrder(['/', { params: { nope: 3 } }])
    // @ts-expect-error
    expect(router).toHaveRedirected('/', { name: 'item', params: { id: true } })`
  const options = { type: 'module', module: 'preserve', types: ['vitest-environment-vue/vitest'] }
  expect(await errorsOf(source, { ...options, skipLibCheck: true })).toEqual([])
})

const hasExperimentalRouter = !routerPackage.version.startsWith('4.')

test.runIf(hasExperimentalRouter)('injectRouter takes the experimental router', async () => {
  const source = `import type { EXPERIMENTAL_Router } from 'vue-router/experimental'
    import { injectRouter } from 'vitest-environment-vue'
    declare const router: EXPERIMENTAL_Router
    injectRouter(router)
    // @ts-expect-error
    injectRouter({ install() {} })`
  expect(
    await errorsOf(source, { type: 'module', module: 'preserve', types: [], skipLibCheck: true }),
  ).toEqual([])
})

test("mockPinia's result and options fit Pinia's types", async () => {
  const source = `import { defineStore, type PiniaPluginContext } from 'pinia'
    import { mockPinia } from 'vitest-environment-vue'
    const plugin = ({ store }: PiniaPluginContext) => ({ id: store.$id })
    const pinia = mockPinia({ plugins: [plugin], actions: { 'cart/add': (id: number) => id } })
    defineStore('cart', {})(pinia)
    // @ts-expect-error
    mockPinia({ stubActions: 'cart/pay' })`
  expect(await errorsOf(source, { module: 'preserve', types: [], skipLibCheck: true })).toEqual([])
})

test.each([
  ['module', 'preserve'],
  ['commonjs', 'nodenext'],
])('with declared Pinia stores, a wrong state or action does not compile (%s)', async (type, module) => {
  const declarations = `import type { useCart, useUser } from './cases.js'
    declare module 'vitest-environment-vue' {
      interface PiniaStores { cart: typeof useCart; me: ReturnType<typeof useUser> }
    }`
  const source = `import { mount } from '@vue/test-utils'
    import { defineStore } from 'pinia'
    import { mockPinia, mockStore } from 'vitest-environment-vue'
    import { ref } from 'vue'

    export const useCart = defineStore('cart', {
      state: () => ({ items: [] as { id: number }[], address: { city: '', zip: 0 } }),
      actions: { add(item: { id: number }, count?: number) {}, clear() {} },
    })
    export const useUser = defineStore('user', () => ({ name: ref<string | null>(null), signIn(name: string) {} }))
    const wrapper = mount({})

    mockPinia({ state: { cart: { items: [{ id: 1 }], address: { zip: 1 } }, user: { name: null } } })
    expect(wrapper).toHaveDispatched()
    expect(wrapper).toHaveDispatched('cart/add')
    expect(wrapper).toHaveDispatched('cart/add', { id: expect.any(Number) })
    expect(wrapper).toHaveNthDispatched(1, 'cart/add', expect.anything(), 2)
    expect(wrapper).toHaveDispatchedInOrder(['cart/clear', ['user/signIn', 'Ada']])
    expect(mockPinia()).toHaveDispatchedTimes('user/signIn', 1)
    expect(useCart()).toHaveLastDispatched('add', { id: 1 })
    expect(mockStore()).toHaveDispatched('of/vuex', 1)
    // @ts-expect-error
    mockPinia({ state: { crat: {} } })
    // @ts-expect-error
    mockPinia({ state: { cart: { address: { zip: '1' } } } })
    // @ts-expect-error
    mockPinia({ state: { user: { nmae: 'Ada' } } })
    // @ts-expect-error
    expect(wrapper).not.toHaveDispatched('cart/ad')
    // @ts-expect-error
    expect(wrapper).toHaveDispatched('user/signIn', 7)
    // @ts-expect-error
    expect(wrapper).toHaveDispatchedTimes('cart/$reset', 0)
    // @ts-expect-error
    expect(wrapper).toHaveDispatchedInOrder([['cart/clear', 1]])
    // @ts-expect-error
    expect(useCart()).toHaveDispatched('signIn')`
  const types = ['jest', 'vitest-environment-vue/jest']
  expect(await errorsOf(source, { type, module, declarations, types, skipLibCheck: true })).toEqual([])
})
