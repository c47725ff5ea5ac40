import { config } from '@vue/test-utils'
import * as bootstrap from 'bootstrap-vue-next'
import 'bootstrap/dist/css/bootstrap.css'
import { getPage } from 'vitest-environment-vue'
import { galleryOf, rest, thrice } from './gallery'

// A modal opens in the hooks of its transition, which a stub never calls.
config.global.stubs.transition = false
const components = Object.fromEntries(Object.entries(bootstrap).filter(([name]) => /^B[A-Z]/.test(name)))
const { dialog, toast, menu, link, show } = galleryOf({ components, wrap: (app) => `<BApp>${app}</BApp>` })

dialog('<BButton @click="isOpen = true">Open</BButton><BModal v-model="isOpen" lazy>Sure?</BModal>')

toast(() => {
  const { create } = bootstrap.useToast()
  return (body) => void create({ body })
})

thrice('a select', async () => {
  await show('<BFormSelect v-model="fruit" :options="fruits" /><output>{{ fruit }}</output>', {
    fruit: 'Apple',
  })
  await getPage().get('select').setValue('Pear')
  await rest()
  expect(getPage().get('output').text()).toBe('Pear')
})

menu(
  '<BDropdown text="Actions"><BDropdownItemButton @click="done = true">Archive</BDropdownItemButton></BDropdown>',
)

link('<BLink to="/cart">Cart</BLink>')
