import './note-process'
import { DOMWrapper, flushPromises, mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { createVuetify } from 'vuetify'
import { VSelect } from 'vuetify/components/VSelect'

test.each(['Apple', 'Pear'])('a select opens its menu, and emits %s', async (fruit) => {
  expect(document.querySelector('.v-list-item')).toBeNull()
  const wrapper = mount(VSelect, { props: { items: [fruit] }, global: { plugins: [createVuetify()] } })

  await wrapper.get('.v-field').trigger('mousedown')
  await flushPromises()
  await new DOMWrapper(document.body).get('.v-list-item').trigger('click')

  expect(wrapper).toHaveEmitted('update:modelValue', fruit)
})
