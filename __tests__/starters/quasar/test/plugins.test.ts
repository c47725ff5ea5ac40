// Quasar sets the body's classes and mounts its notifications once, on its first install. Later tests need them too.
import './note-process'
import { flushPromises, mount } from '@vue/test-utils'
import { Dialog } from 'quasar'
import { expect, test } from 'vitest'
import CounterButton from '@/components/CounterButton.vue'

test.each(['First', 'Second'])('shows the notification "%s"', async (message) => {
  await mount(CounterButton, { props: { message } }).trigger('click')
  await flushPromises()

  expect(document.body.textContent).toContain(message)
})

test.each([1, 2])('shows a dialog, and none from an earlier test (%i)', async () => {
  mount(CounterButton)
  expect(document.body.textContent).not.toContain('Are you sure?')

  Dialog.create({ message: 'Are you sure?' })
  await flushPromises()

  expect(document.body.textContent).toContain('Are you sure?')
})

test("keeps the platform's classes", () => {
  mount(CounterButton)

  expect(document.body.className).toContain('desktop')
})
