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

// The matrix has a set with Vue 3.6.
describe.skipIf(/^3\.[45]\./.test(version))('a Vapor component', () => {
  test('under Jest, says which build of Vue it needs, and runs with that build', async () => {
    const project = createProject(files)
    const refused = await project.run('jest')
    expect(refused.code).toBe(1)
    expect(refused.output).toContain(
      '.vue is a Vapor component, and the build of Vue that Jest loads has no Vapor',
    )

    const [advice] = /moduleNameMapper: .*/.exec(refused.output)
    project.write({ 'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', ${advice} }` })
    const { tests, output } = await project.run('jest')

    expect(tests.counts?.status, output).toBe('passed')
  })

  test('under the plugin, says which builds it needs, and runs with those', async () => {
    const project = createProject({ ...files, 'vitest.config.mjs': config() })
    const refused = await project.run('vitest')
    expect(refused.code).toBe(1)
    expect(refused.output).toContain("This is a Vapor component, and Vue's build for Node has no Vapor")

    const alias = `alias: {
      vue: '${/alias 'vue' to '(.*?)'/.exec(refused.output)[1]}',
      '@vue/test-utils': '${join(repository, 'node_modules/@vue/test-utils/dist/vue-test-utils.esm-bundler.mjs')}',
    }`
    project.write({ 'vitest.config.mjs': config({ test: alias }) })
    const { tests, output } = await project.run('vitest')

    expect(tests.counts?.status, output).toBe('passed')
  })
})
