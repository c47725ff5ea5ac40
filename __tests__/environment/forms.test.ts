import { mount } from '@vue/test-utils'
import { reactive } from 'vue'

const Stars = {
  props: ['modelValue'],
  emits: ['update:modelValue'],
  template: '<span>{{ modelValue }}</span>',
}
const Form = {
  components: { Stars },
  emits: ['save', 'cancel', 'quick'],
  setup(_, { emit }) {
    const form = reactive({ name: '', size: 's', gift: false, pay: 'card', stars: 0, tags: ['new'] })
    function save() {
      emit('save', form)
      form.name = ''
      form.tags.length = 0
    }
    return { form, save }
  },
  template: `<form @submit.prevent="save" @keydown.esc="$emit('cancel')">
    <input name="name" v-model.trim="form.name" @keydown.ctrl.enter="$emit('quick')">
    <select v-model="form.size"><option>s</option><option>l</option></select>
    <input type="checkbox" v-model="form.gift"><input type="radio" value="cash" v-model="form.pay">
    <Stars v-model="form.stars" /><p v-show="form.gift">Wrapped</p><button>Save</button>
  </form>`,
}

test('a click on the submit button emits what was entered, though the form then clears it', async () => {
  const wrapper = mount(Form)
  await wrapper.get('[name=name]').setValue(' Ada ')
  await wrapper.get('select').setValue('l')
  await wrapper.get('[type=checkbox]').setValue(true)
  await wrapper.get('[type=radio]').setValue()
  await wrapper.getComponent(Stars).setValue(4)
  await wrapper.get('button').trigger('click')

  expect(wrapper).toHaveEmitted('save', {
    name: 'Ada',
    size: 'l',
    gift: true,
    pay: 'cash',
    stars: 4,
    tags: ['new'],
  })
  expect(wrapper.getComponent(Stars)).toHaveEmitted('update:modelValue', 4)
  expect(wrapper.vm.form.name).toBe('')
})

test('key and modifier events reach their handlers', async () => {
  const wrapper = mount(Form)
  await wrapper.get('input').trigger('keydown.enter')
  expect(wrapper).not.toHaveEmitted()
  await wrapper.get('input').trigger('keydown.ctrl.enter')
  await wrapper.get('input').trigger('keydown.esc')
  expect(wrapper).toHaveEmittedInOrder(['quick', 'cancel'])
})

test('focus and isVisible are right', async () => {
  const wrapper = mount(Form)
  wrapper.get('input').element.focus()
  expect(document.activeElement).toBe(wrapper.get('input').element)
  expect(wrapper.get('p').isVisible()).toBe(false)
  await wrapper.get('[type=checkbox]').setValue(true)
  expect(wrapper.get('p').isVisible()).toBe(true)
})
