// Only on our stand-ins: a browser obeys the copy command only during a real click or key press.
import { flushPromises, mount } from '@vue/test-utils'
import { useClipboard } from '@vueuse/core'
import { render, suite } from './page'

suite('the clipboard', () => {
  test("takes a field's selection from execCommand, or what a listener gives", async () => {
    const { field } = render('<textarea id="field">selected</textarea>')
    field.select()
    expect(document.execCommand('copy')).toBe(true)
    expect(await navigator.clipboard.readText()).toBe('selected')

    const replace = (event) => (event.preventDefault(), event.clipboardData.setData('text/plain', 'given'))
    document.addEventListener('copy', replace, { once: true })
    document.execCommand('copy')
    expect(await navigator.clipboard.readText()).toBe('given')
  })

  test("is filled by VueUse's useClipboard", async () => {
    const wrapper = mount({
      setup: () => useClipboard(),
      template: `<p @click="copy('SAVE10')">{{ copied }}</p>`,
    })
    await wrapper.trigger('click')
    await flushPromises()
    expect([wrapper.text(), await navigator.clipboard.readText()]).toEqual(['true', 'SAVE10'])
  })
})
