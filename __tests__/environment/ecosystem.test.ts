import { flushPromises, mount } from '@vue/test-utils'
import { ElMessage, ElOption, ElSelect } from 'element-plus'
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { createVuetify } from 'vuetify'
import { VDialog } from 'vuetify/components/VDialog'
import { twice } from '../support/runner'

beforeEach(() => expect(document.body.textContent).toBe(''))

twice('a Vuetify dialog opens', async () => {
  const wrapper = mount(
    {
      components: { VDialog },
      data: () => ({ open: false }),
      template: '<button @click="open = true" /><VDialog v-model="open">Sure?</VDialog>',
    },
    { global: { plugins: [createVuetify()] } },
  )
  await wrapper.get('button').trigger('click')
  expect(document.querySelector('[role=dialog]').textContent).toBe('Sure?')
})

twice('an Element Plus select opens, and a message shows', async () => {
  const wrapper = mount({
    components: { ElSelect, ElOption },
    template: `<ElSelect @change="$emit('picked', $event)"><ElOption value="pear" label="Pear" /></ElSelect>`,
  })
  await wrapper.get('.el-select__wrapper').trigger('click')
  await flushPromises()
  expect(wrapper.get('input').attributes('aria-expanded')).toBe('true')
  document.querySelector('[role=option]').click()
  ElMessage('Saved')
  await flushPromises()
  expect(wrapper).toHaveEmitted('picked', 'pear')
  expect([...document.querySelectorAll('.el-message')].map((node) => node.textContent)).toEqual(['Saved'])
})

describe('msw', () => {
  const server = setupServer(
    http.post('/api/echo', async ({ request }) => HttpResponse.json({ got: await request.json() })),
  )
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }))
  afterAll(() => server.close())

  twice('intercepts a fetch', async () => {
    const response = await fetch('/api/echo', {
      method: 'POST',
      body: '[1]',
      signal: new AbortController().signal,
    })
    expect(await response.json()).toStrictEqual({ got: [1] })
  })
})
