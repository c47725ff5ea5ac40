import { join } from 'node:path'
import { version } from 'vue'
import { describe, expect, test } from 'vitest'
import { createProject, repository } from '../../support/project'
import { config } from '../plugin/plugin-project'

const files = {
  'Counter.vue': `<script setup vapor lang="ts">
    import { ref } from 'vue'
    import Label from './Label.vue'
    const { start } = defineProps<{ start: number }>()
    const count = ref(start)
    </script>
    <template><button @click="count++"><Label v-if="count > 1" />{{ count }}</button></template>`,
  'Label.vue': '<template vapor><b>Many</b><i>: </i></template>',
  'counter.test.js': `import { mount } from '@vue/test-utils'
    import { h, vaporInteropPlugin } from 'vue'
    import Counter from './Counter.vue'
    test('counts', async () => {
      const parent = { render: () => h('div', h(Counter, { start: 1 })) }
      const wrapper = mount(parent, { global: { plugins: [vaporInteropPlugin] } })
      await wrapper.get('button').trigger('click')
      expect([Counter.__vapor, wrapper.text()]).toEqual([true, 'Many: 2'])
    })`,
}

const byHand = {
  'by-hand.test.js': `import { mount } from '@vue/test-utils'
    import { defineVaporComponent } from 'vue'
    test('renders', () => {
      expect(mount(defineVaporComponent(() => document.createElement('hr'))).html()).toBe('<hr>')
    })`,
}
const presetWith = (options, rest = '') =>
  `module.exports = { ...require('vitest-environment-vue/presets').createJestPreset(${options}), ${rest} }`
const withOption = {
  'jest.config.cjs': presetWith('{ vapor: true }'),
  'vitest.config.mjs': config({ options: '{ vapor: true }' }),
}
const hasVapor = !/^3\.[45]\./.test(version)

describe.each(['jest', 'vitest'])('under %s', (runner) => {
  test('without the option `vapor`, a Vapor function names it', async () => {
    const { code, output } = await createProject({ ...byHand, 'vitest.config.mjs': config() }).run(runner)
    expect(code).toBe(1)
    expect(output).toContain('Turn on the option `vapor`')
  })

  test.skipIf(hasVapor)('the option names a version of Vue that is too old', async () => {
    const { code, output } = await createProject({ ...byHand, ...withOption }).run(runner)
    expect(code).toBe(1)
    expect(output).toContain(`needs Vue 3.6 or later, and this project has Vue ${version}.`)
  })

  // The matrix has a set with Vue 3.6.
  test.runIf(hasVapor)('a Vapor component names the option, and runs with it', async () => {
    const project = createProject({ ...files, 'vitest.config.mjs': config() })
    const refused = await project.run(runner)
    expect(refused.code).toBe(1)
    expect(refused.output).toContain("This is a Vapor component, and Vue's build for Node has no Vapor")
    expect(refused.output).toContain('Turn on the option `vapor`')

    project.write({ ...byHand, ...withOption })
    const { tests, output } = await project.run(runner)
    expect([tests.counts?.status, tests.renders?.status], output).toEqual(['passed', 'passed'])
  })

  test.runIf(hasVapor)("a project's own alias to a build with Vapor works without the option", async () => {
    const build = 'vue/dist/vue.runtime-with-vapor.esm-browser.js'
    const alias = `alias: {
      vue: '${build}',
      '@vue/test-utils': '${join(repository, 'node_modules/@vue/test-utils/dist/vue-test-utils.esm-bundler.mjs')}',
    }`
    const { tests, output } = await createProject({
      ...files,
      ...byHand,
      'jest.config.cjs': presetWith('', `moduleNameMapper: { '^vue$': '${build}' }`),
      'vitest.config.mjs': config({ test: alias }),
    }).run(runner)

    expect([tests.counts?.status, tests.renders?.status], output).toEqual(['passed', 'failed'])
    expect(output).toContain('Test Utils cannot mount a Vapor component by itself')
  })
})
