import { defaultConfig, FormKit, plugin as formKit } from '@formkit/vue'
import { useQuery, VueQueryPlugin } from '@tanstack/vue-query'
import { mount } from '@vue/test-utils'
import { refDebounced } from '@vueuse/core'
import debounce from 'lodash/debounce'
import { useField } from 'vee-validate'
import { settle } from 'vitest-environment-vue'
import { ref } from 'vue'
import { runner, wait } from '../support/runner'

describe.each(['real', 'fake'])('on a %s clock, settle waits for', (clock) => {
  beforeEach(() => void (clock === 'fake' && runner.useFakeTimers()))

  test('vee-validate', async () => {
    const setup = () => useField('email', async (value = '') => value.includes('@') || 'Not an address')
    const wrapper = mount({ setup, template: '<input v-model="value" /><p>{{ errorMessage }}</p>' })
    await wrapper.get('input').setValue('ada')
    await settle()
    expect(wrapper.get('p').text()).toBe('Not an address')
  })

  test('FormKit', async () => {
    const props = { type: 'text', label: 'Email', validation: 'email', validationVisibility: 'live' }
    const wrapper = mount(FormKit, { props, global: { plugins: [[formKit, defaultConfig]] } })
    await wrapper.get('input').setValue('ada')
    await settle()
    expect(wrapper.text()).toContain('Please enter a valid email address.')
    expect(wrapper).toHaveLastEmitted('input', 'ada', expect.anything())
  })

  test('TanStack Query, through a retry', async () => {
    const queryFn = runner.fn(() => wait(10).then(() => 'Ada')).mockRejectedValueOnce(new Error('down'))
    const setup = () => useQuery({ queryKey: ['user'], queryFn, retryDelay: 20 })
    const wrapper = mount({ setup, template: '<p>{{ data }}</p>' }, { global: { plugins: [VueQueryPlugin] } })
    await settle()
    expect(wrapper.text()).toBe('Ada')
  })

  test('a lodash debounce that is called as its timer is due', async () => {
    for (let round = 0; round < 10; round++) {
      const search = runner.fn()
      const later = debounce(search, 10)
      setTimeout(later, 10)
      later()
      // A slow render between two keys.
      if (clock === 'real') for (const end = Date.now() + 12; Date.now() < end;);
      later()
      await settle({ timeout: 20_000 })
      later.cancel()
      expect(search).toHaveBeenCalled()
    }
  })

  test('a debounced search', async () => {
    const query = ref('')
    const setup = () => ({ query, searched: refDebounced(query, 300) })
    const wrapper = mount({ setup, template: '<input v-model="query" /><p>{{ searched }}</p>' })
    await wrapper.get('input').setValue('pear')
    await settle({ timers: 300, timeout: 20_000 })
    expect(wrapper.get('p').text()).toBe('pear')
  })
})
