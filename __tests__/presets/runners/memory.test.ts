// TESTS=10000 runs it at full size.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { inFull } from '../../support/full'
import { createProject } from '../../support/project'

const count = Number(process.env.TESTS ?? 600)

const suite = (imports, mountOne) => `${imports}
  import { writeFileSync } from 'node:fs'
  import { mount } from '@vue/test-utils'
  const Page = { template: '<button @click="$store.commit(\\'up\\'), $router.push(\\'/next\\'), $emit(\\'done\\')" />' }
  const apps = []
  let start
  async function heap() {
    for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 20)).then(() => gc())
    return process.memoryUsage().heapUsed
  }
  for (let n = -200; n < ${count}; n++) test('mounts', async () => {
    if (n === 0) start = await heap()
    ${mountOne}
    await wrapper.trigger('click')
    expect(wrapper.emitted('done')).toHaveLength(1)
    if (n % 50 === 0) apps.push(new WeakRef(wrapper.vm.$.appContext.app))
    after(wrapper)
  })
  test('measures', async () => {
    const grown = (await heap()) - start
    writeFileSync('heap.json', JSON.stringify({ grown, alive: apps.filter((app) => app.deref()).length }))
  })`

const ours = { 'a.test.js': suite('const after = () => {}', 'const wrapper = mount(Page)') }

const byHand = {
  'jest.config.cjs': `const { setupFilesAfterEnv, ...preset } = require('vitest-environment-vue/jest-preset')
    module.exports = { ...preset, testEnvironment: 'jsdom', testEnvironmentOptions: { customExportConditions: ['node'] } }`,
  'vitest.config.mjs': `export default { test: { environment: 'jsdom', globals: true } }`,
  'a.test.js': suite(
    `import { createMemoryHistory, createRouter } from 'vue-router'
    import { createStore } from 'vuex'
    const after = (wrapper) => wrapper.unmount()`,
    `const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/:all(.*)', component: Page }] })
    // Their devtools plugins would keep every app alive, and make this side easy to beat.
    router.__hasDevtools = true
    const wrapper = mount(Page, { global: { plugins: [router, createStore({ devtools: false, mutations: { up() {} } })] } })`,
  ),
}

async function measure(runner, files) {
  const project = createProject({
    ...files,
    // Optimised code is on the heap too, and how much of it there is depends on the version of Node.
    // V8 drops unused bytecode by its age in seconds, so that would depend on the machine.
    'gc.cjs':
      "require('node:v8').setFlagsFromString('--expose-gc --max-optimized-bytecode-size=0 --no-maglev --no-flush-bytecode')",
  })
  const withGc = `import { runInNewContext } from 'node:vm'; const gc = runInNewContext('gc'); ${files['a.test.js']}`
  project.write({ 'a.test.js': withGc })
  const { code, output } = await project.run(runner, runner === 'jest' ? ['-i', '--verbose=false'] : [], {
    NODE_OPTIONS: '--require=./gc.cjs',
  })
  expect(code, output.slice(-3000)).toBe(0)
  return JSON.parse(readFileSync(join(project.root, 'heap.json'), 'utf8'))
}

test.each(['jest', ...inFull('vitest')])(
  `under %s, ${count} tests grow the heap about as much as with a hand-written unmount, and their apps are collected`,
  async (runner) => {
    const [mine, theirs] = [await measure(runner, ours), await measure(runner, byHand)]
    if (process.env.TESTS) console.log(runner, { ours: mine, byHand: theirs })
    // Vue and Test Utils each remember the last app.
    expect(mine.alive).toBeLessThanOrEqual(1)
    // In a short run, compiled code outweighs what each test leaves. Apps that stayed would be far more.
    const code = count < 10_000 ? 2e6 : 0
    expect(mine.grown).toBeLessThanOrEqual(theirs.grown * 1.1 + code)
  },
  900_000,
)

// In a reused process, such a timer would keep its whole test file alive.
test('a timer that was set out of our sight is collected once it is cleared', async () => {
  const { code, output } = await createProject({
    'a.test.js': `import timers from 'node:timers'
      import { setFlagsFromString } from 'node:v8'
      import { runInNewContext } from 'node:vm'
      function setAndClear() {
        const timer = timers.setTimeout(() => {}, 60_000)
        clearTimeout(timer)
        return new WeakRef(timer)
      }
      test('is collected', async () => {
        const timer = setAndClear()
        await new Promise((resolve) => setTimeout(resolve))
        setFlagsFromString('--expose-gc')
        runInNewContext('gc')()
        expect(timer.deref()).toBeUndefined()
      })`,
  }).run('vitest')

  expect(code, output).toBe(0)
})
