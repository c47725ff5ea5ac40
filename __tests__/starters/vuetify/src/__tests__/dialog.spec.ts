import './note-process'
import { DOMWrapper, mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { flushNavigation } from 'vitest-environment-vue'
import { createVuetify } from 'vuetify'
import ConfirmDialog from '@/components/ConfirmDialog.vue'

async function clickInDialog(selector: string) {
  expect(document.body.textContent).not.toContain('Are you sure?')
  const wrapper = mount(ConfirmDialog, { global: { plugins: [createVuetify()] } })
  await wrapper.get('button').trigger('click')
  await new DOMWrapper(document.body).get(selector).trigger('click')
  return wrapper
}

test('a button in a dialog emits', async () => {
  expect(await clickInDialog('#confirm')).toHaveEmitted('confirmed')
})

test('a button in a dialog calls an action', async () => {
  expect(await clickInDialog('#count')).toHaveDispatched('counter/increment')
})

test('a link in a dialog navigates', async () => {
  const wrapper = await clickInDialog('#about')
  // Vuetify's overlays add a router guard that waits for a timer.
  await flushNavigation()

  expect(wrapper).toHaveNavigatedTo('/about')
})
