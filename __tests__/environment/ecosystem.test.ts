import { flushPromises, mount } from '@vue/test-utils'
import { ElInput, ElMessage, ElOption, ElSelect } from 'element-plus'
import { stubComponent } from 'vitest-environment-vue'
import { h } from 'vue'
import { createVuetify } from 'vuetify'
import { VDialog } from 'vuetify/components/VDialog'
import { twice } from '../support/runner'

beforeEach(() => expect(document.body.textContent).toBe(''))

twice('a Vuetify dialog opens', async () => {
  const wrapper = mount(
    {
      components: { VDialog },
      data: () => ({ open: false }),
      template: '<button @click="open = true" /><VDialog v-model="open">Sure?</VDialog>',
    },
    { global: { plugins: [createVuetify()] } },
  )
  await wrapper.get('button').trigger('click')
  expect(document.querySelector('[role=dialog]').textContent).toBe('Sure?')
})

twice('an Element Plus select opens, and a message shows', async () => {
  const wrapper = mount({
    components: { ElSelect, ElOption },
    template: `<ElSelect @change="$emit('picked', $event)"><ElOption value="pear" label="Pear" /></ElSelect>`,
  })
  await wrapper.get('.el-select__wrapper').trigger('click')
  await flushPromises()
  expect(wrapper.get('input').attributes('aria-expanded')).toBe('true')
  document.querySelector('[role=option]').click()
  ElMessage('Saved')
  await flushPromises()
  expect(wrapper).toHaveEmitted('picked', 'pear')
  expect([...document.querySelectorAll('.el-message')].map((node) => node.textContent)).toEqual(['Saved'])
})

test.each([
  ['ElInput', ElInput, 'Ada'],
  ['VDialog', VDialog, true],
])("a stub stands in for a library's %s", (name, component, modelValue) => {
  const stub = stubComponent(component, { expose: ['focus'] })
  const render = () => h(component, { ref: 'it', modelValue, disabled: false }, () => 'inside')
  const wrapper = mount({ render }, { global: { stubs: { [name]: stub } } })
  const child = wrapper.getComponent(component)

  wrapper.vm.$refs.it.focus()
  child.vm.$emit('update:modelValue', modelValue)

  expect([child.text(), child.props('modelValue'), child.attributes('disabled')]).toEqual([
    'inside',
    modelValue,
    undefined,
  ])
  expect(stub.spies.focus).toHaveBeenCalledTimes(1)
  expect(wrapper).not.toHaveWarned()
})
