import { mount } from '@vue/test-utils'
import LoginForm from '../src/components/LoginForm.vue'

test('starts in the name field', () => {
  const wrapper = mount(LoginForm)

  expect(document.activeElement).toBe(wrapper.get('[name=name]').element)
})

test('emits what was entered, and then clears itself', async () => {
  const wrapper = mount(LoginForm)

  await wrapper.get('[name=name]').setValue(' shopper ')
  await wrapper.get('[name=remember]').setValue(true)
  await wrapper.get('button').trigger('click')

  expect(wrapper).toHaveEmitted('submit', { name: 'shopper', remember: true })
  expect(wrapper.get<HTMLInputElement>('[name=name]').element.value).toBe('')
})

test('needs a name', async () => {
  const wrapper = mount(LoginForm)

  await wrapper.get('button').trigger('click')

  expect(wrapper).not.toHaveEmitted('submit')
})
