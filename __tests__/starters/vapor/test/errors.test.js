import './note-process'
import { mount } from '@vue/test-utils'
import { settle } from 'vitest-environment-vue'
import {
  createComponent,
  createVaporApp,
  defineVaporAsyncComponent,
  defineVaporComponent,
  h,
  onErrorCaptured,
} from 'vue'
import Field from '../src/Field.vue'
import Risky from '../src/Risky.vue'

const fail = () => {
  throw new Error('Broken')
}
const around = (child, props, setup = () => {}) =>
  defineVaporComponent(() => (setup(), createComponent(child, props)))

test.each(['setup', 'render', 'mounted'])('mount throws an error of %s', (when) => {
  expect(() => mount(Risky, { props: { when, work: fail } })).toThrow('Broken')
  expect(mount(Field).text()).toContain('Name')
})

test('an error of a handler or of a later render is a record', async () => {
  const wrapper = mount(Risky, { props: { work: fail } })
  expect(wrapper).not.toHaveErrored()
  await wrapper.trigger('click')
  expect(wrapper).toHaveErrored('Broken')
  await wrapper.setProps({ when: 'render', work: () => undefined.name })
  expect(wrapper).toHaveErrored(TypeError)
})

test('so is one that a Vapor boundary stops', async () => {
  const wrapper = mount(around(Risky, { work: () => fail }, () => onErrorCaptured(() => false)))
  await wrapper.trigger('click')
  expect(wrapper).toHaveErrored('Broken')
})

test("so is one that a Vapor app's handler takes", () => {
  const app = createVaporApp(Risky, { when: 'mounted', work: () => fail })
  app.config.errorHandler = () => {}
  app.mount('#app')
  expect(console).toHaveErrored('Broken')
})

test('a warning is a record', () => {
  expect(mount(Risky, { props: { when: 7 } })).toHaveWarned('Invalid prop')
})

test('settle waits for a lazy Vapor component', async () => {
  const Lazy = defineVaporAsyncComponent(() => new Promise((resolve) => setTimeout(resolve, 150, Field)))
  const wrapper = mount({ render: () => h('div', h(around(Lazy))) })
  await settle()
  expect(wrapper.text()).toContain('Name')
})

test('what a component ends as it unmounts is no leak', () => {
  let interval
  const props = {
    when: 'mounted',
    work: () => (interval = setInterval(() => {}, 10)),
    undo: () => clearInterval(interval),
  }
  expect(mount(Risky, { props }).text()).toBe('Go')
})
