import { createRequire } from 'node:module'
import { resolveConfig } from 'vite'
import { expect, test } from 'vitest'
import { createVitest } from 'vitest/node'
import { vueTest } from 'vitest-environment-vue/plugin'
import { fullTest } from '../../support/full'
import { config, createPluginProject, note } from './plugin-project'

/** The project's settings once Vitest has started, with no test run. */
async function settle(test: object, options = {}, commandLine = {}, files = {}) {
  const { root } = createPluginProject(files)
  const inline = { plugins: [vueTest(options)], test }
  const vitest = await createVitest('test', { root, config: false, watch: false, ...commandLine }, inline)
  const project = vitest.projects[0]!
  const settled = { ...project.config, provided: project.getProvidedContext() }
  await vitest.close()
  return settled
}

test.each([
  [{ failOnWarns: true }, 'unknown option "failOnWarns". Did you mean "failOnWarn"?'],
  [{ reuseWorker: false }, 'Did you mean "reuseWorkers"?'],
  [{ reuseWorkers: 'no' }, `option "reuseWorkers" must be true or false, but got 'no'`],
  [{ cleanup: { dom: 1 } }, 'option "cleanup.dom" must be true or false'],
  [null, 'the options must be an object, but got null'],
])('the options %j are refused at once', (options, message) => {
  expect(() => vueTest(options as never)).toThrow(message)
})

test('a CommonJS config can require it', () => {
  expect(createRequire(import.meta.url)('vitest-environment-vue/plugin').vueTest().name).toBe(
    'vitest-environment-vue',
  )
})

test.each(['serve', 'build'] as const)('it is no part of Vite alone, in %s', async (command) => {
  const { plugins } = await resolveConfig({ configFile: false, plugins: [vueTest()] }, command)

  expect(plugins.map(({ name }) => name)).not.toContain('vitest-environment-vue')
})

test.each([
  ['nothing is chosen', {}, {}, {}, { environment: 'vue', pool: 'reused-forks' }],
  ['the config has a DOM', { environment: 'jsdom' }, {}, {}, { environment: 'jsdom', pool: 'reused-forks' }],
  [
    'the config has the defaults',
    { environment: 'node', pool: 'forks' },
    {},
    {},
    { environment: 'node', pool: 'forks' },
  ],
  [
    'the command line has them',
    {},
    {},
    { environment: 'node', pool: 'forks' },
    { environment: 'node', pool: 'forks' },
  ],
  [
    'a project has the defaults',
    { projects: [{ extends: true, test: { environment: 'node', pool: 'forks' } }] },
    {},
    {},
    { environment: 'node', pool: 'forks' },
  ],
  ['another pool is chosen', { pool: 'threads' }, {}, {}, { pool: 'threads' }],
  ['isolation is off', {}, {}, { isolate: false }, { pool: 'forks' }],
  ['reuse is off', {}, { reuseWorkers: false }, {}, { environment: 'vue', pool: 'forks' }],
])("the user's choices stand when %s", async (_, test, options, commandLine, expected) => {
  expect(await settle(test, options, commandLine)).toMatchObject(expected)
})

test("our setup file comes first and once, and the config's own options win", async () => {
  const { setupFiles, environmentOptions } = await settle(
    {
      setupFiles: ['./own.js'],
      environmentOptions: { vue: { attach: true }, jsdom: { url: 'http://a.test/' } },
    },
    { attach: false, failOnWarn: true, reuseWorkers: true },
  )

  expect(setupFiles).toEqual([expect.stringMatching(/setup\.ts$/), expect.stringMatching(/own\.js$/)])
  expect(environmentOptions).toEqual({
    vue: { attach: true, failOnWarn: true },
    jsdom: { url: 'http://a.test/' },
  })
})

test('browser mode gets the setup file and the options, and no pool', async () => {
  const { playwright } = await import('@vitest/browser-playwright')
  const browser = {
    enabled: true,
    headless: true,
    provider: playwright(),
    instances: [{ browser: 'chromium' }],
  }

  const settled = await settle({ browser }, { failOnWarn: true })

  expect(settled.poolRunner).toBeUndefined()
  expect(settled.setupFiles).toEqual([expect.stringMatching(/setup\.ts$/)])
  expect(settled.environmentOptions?.vue).toEqual({ failOnWarn: true })
  expect(settled.provided).toEqual({ 'vitest-environment-vue': { failOnWarn: true } })
})

test('a library that is built on an inlined one is inlined too, unless the config keeps it external', async () => {
  const { server } = await settle(
    { server: { deps: { external: ['vuetify'] } } },
    {},
    {},
    {
      'package.json': '{ "dependencies": { "kit": "1", "other": "1" } }',
      'node_modules/kit/package.json': '{ "peerDependencies": { "element-plus": "2" } }',
      'node_modules/other/package.json': '{ "peerDependencies": { "vuetify": "4" } }',
    },
  )
  const isInlined = (name: string) =>
    (server.deps!.inline as RegExp[]).some((rule) => `/app/node_modules/${name}/index.js`.match(rule))

  expect(['element-plus', 'kit', 'vuetify', 'other', 'kit-too'].filter(isInlined)).toEqual([
    'element-plus',
    'kit',
  ])
})

test('an invalid Element Plus form is invalid, and Vuetify loads', async () => {
  const { passed, output } = await createPluginProject({
    'a.test.js': `import { mount } from '@vue/test-utils'
      import { ElForm, ElFormItem } from 'element-plus/es/components/form/index.mjs'
      import { h } from 'vue'
      import { VDivider } from 'vuetify/components/VDivider'
      test('form', async () => {
        const props = { model: { name: '' }, rules: { name: { required: true } } }
        const { vm } = mount(ElForm, { props, slots: { default: () => h(ElFormItem, { prop: 'name' }) } })
        await expect(vm.validate()).rejects.toHaveProperty('name')
      })
      test('divider', () => expect(VDivider.name).toBe('VDivider'))`,
  }).run()

  expect(passed, output).toEqual(['form', 'divider'])
})

fullTest('each project keeps its DOM and its processes, and a docblock wins', async () => {
  const look = `test('looks', () => { ${note(
    `[globalThis.navigator?.userAgent.match(/jsdom|HappyDOM/)?.[0], globalThis.document?.querySelector('div').id, process.pid]`,
  )} })`
  const project = (name: string, more = '') =>
    `{ extends: true, test: { name: '${name}', include: ['${name}*.test.js'], ${more} } }`
  const { notes, output } = await createPluginProject(
    {
      'vitest.config.mjs': config({
        options: `{ container: 'root' }`,
        test: `projects: [${project('a')}, ${project('b', `environment: 'happy-dom'`)}]`,
      }),
      'a1.test.js': look,
      'a2.test.js': `// @vitest-${'environment'}-options { "container": "own" }\n${look}`,
      'a3.test.js': `// @vitest-${'environment'} node\n${look}`,
      'b1.test.js': look,
      'b2.test.js': look,
    },
    {
      linked: [
        'vitest',
        'vite',
        'vue',
        'happy-dom',
        '@vitejs/plugin-vue',
        '@vue/test-utils',
        'vitest-environment-vue',
      ],
    },
  ).run()

  const [first, , plain, second] = notes.map(([, , pid]) => pid)
  expect(notes, output).toEqual([
    ['jsdom', 'root', first],
    ['jsdom', 'own', first],
    [null, null, plain],
    ['HappyDOM', 'root', second],
    ['HappyDOM', 'root', second],
  ])
  expect(new Set([first, plain, second]).size).toBe(3)
})
