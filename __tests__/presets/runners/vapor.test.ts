import { version } from 'vue'
import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'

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
describe.skipIf(/^3\.[45]\./.test(version))('a Vapor component under Jest', () => {
  test('says which build of Vue it needs, and runs with that build', async () => {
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
})
