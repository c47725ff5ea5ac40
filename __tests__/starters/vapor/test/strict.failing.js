import { mount } from '@vue/test-utils'
import { createVaporApp, watchEffect } from 'vue'
import Risky from '../src/Risky.vue'

// Each name is a part of the test's failure.
test('failOnError: a component threw', () =>
  mount(Risky, { props: { work: () => undefined.name } }).trigger('click'))

test('and nothing handled it', () => {
  createVaporApp(Risky, { work: () => () => undefined.name }).mount('#app')
  document.querySelector('button').click()
})

test('setInterval', () =>
  void mount(Risky, { props: { when: 'mounted', work: () => setInterval(() => {}, 10) } }))

test('a watcher', () => mount(Risky, { props: { work: () => watchEffect(() => {}) } }).trigger('click'))
