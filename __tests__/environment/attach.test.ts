import { render } from '@testing-library/vue'
import { mount } from '@vue/test-utils'
import * as Vue from 'vue'
import { renderToString } from 'vue/server-renderer'

const { createApp, createSSRApp, h, useId } = Vue

describe('an element that its owner left detached stays so', () => {
  const Popup = { render: () => h('p', 'closed popup') }
  const renderOffPage = () => void createApp(Popup).mount(document.createElement('div'))

  test('given to createApp().mount(), alone or within a parent', () => {
    const [alone, parent] = [document.createElement('div'), document.createElement('div')]
    createApp(Popup).mount(alone)
    createApp(Popup).mount(parent.appendChild(document.createElement('div')))
    expect([alone.isConnected, parent.isConnected]).toEqual([false, false])
  })

  test('given as attachTo', () => {
    expect(mount(Popup, { attachTo: document.createElement('div') }).element.isConnected).toBe(false)
  })

  test('made by a hook or a handler of a mounted component', async () => {
    const Map = { mounted: renderOffPage, render: () => h('button', { onClick: renderOffPage }, 'map') }
    await mount(Map).trigger('click')
    expect(document.body.textContent).toContain('map')
    expect(document.body.textContent).not.toContain('closed popup')
  })
})

test('a mount is attached although a plugin renders with its context first', () => {
  const toasts = (app) =>
    Vue.render(
      Object.assign(h({ render: () => h('aside') }), { appContext: app._context }),
      document.createElement('div'),
    )
  const wrapper = mount({ template: '<p>{{ $route.path }}</p>' }, { global: { plugins: [toasts] } })
  expect([wrapper.element.isConnected, wrapper.text()]).toEqual([true, '/'])
})
;(useId ? describe : describe.skip)('useId, from Vue 3.5', () => {
  const Tick = {
    setup: () => ({ id: useId() }),
    template: '<p><label :for="id">Tick</label><input :id="id" type="checkbox" /></p>',
  }
  const idOf = (wrapper) => wrapper.get('input').attributes('id')
  const inBody = () => document.body.appendChild(document.createElement('div'))

  test('each label ticks the box of its own mount, and the first mount keeps its ids', async () => {
    const wrappers = [mount(Tick), mount(Tick), mount(Tick)]
    await wrappers[1].get('label').trigger('click')
    expect(wrappers.map(idOf)).toEqual(['v-0', 'v2-0', 'v3-0'])
    expect(wrappers.map((wrapper) => wrapper.get('input').element.checked)).toEqual([false, true, false])
  })

  test('also where the first mount asks for its id later', async () => {
    const first = mount({
      components: { Tick },
      props: ['open'],
      template: '<div><Tick v-if="open" /></div>',
    })
    const second = mount(Tick)
    await first.setProps({ open: true })
    expect([idOf(first), idOf(second)]).toEqual(['v-0', 'v2-0'])
  })

  test.each([
    ['attachTo', () => mount(Tick, { attachTo: document.body })],
    ['createApp', () => createApp(Tick).mount(inBody())],
  ])('also before and after a mount with %s', (_, mountInPage) => {
    const ids = () => [...document.querySelectorAll('input')].map(({ id }) => id)
    const first = mount(Tick)
    mountInPage()
    expect(ids()).toEqual(['v-0', 'v2-0'])
    first.unmount()
    mountInPage()
    mount(Tick)
    expect(ids()).toEqual(['v2-0', 'v-0', 'v3-0'])
  })

  test('also after a render of Testing Library', () => {
    render(Tick)
    expect(idOf(mount(Tick))).toBe('v2-0')
  })

  test('a mount after an unmount starts anew', () => {
    mount(Tick).unmount()
    expect(idOf(mount(Tick))).toBe('v-0')
  })

  test('ids stay as they are where the test itself put both mounts in the page', () => {
    const ids = [render(Tick), render(Tick)].map(({ container }) => container.querySelector('input').id)
    expect(ids).toEqual(['v-0', 'v-0'])
  })

  test('the app’s own idPrefix is kept, and so are the ids of a server’s HTML', async () => {
    mount(Tick)
    expect(idOf(mount(Tick, { global: { config: { idPrefix: 'own' } } }))).toBe('own-0')
    const Named = { setup: () => ({ id: useId() }), render: ({ id }) => h('i', id) }
    const place = Object.assign(inBody(), { innerHTML: await renderToString(createSSRApp(Named)) })
    createSSRApp(Named).mount(place)
    expect(place.textContent).toBe('v-0')
  })

  describe('with a mount from beforeAll that has no ids', () => {
    beforeAll(() => void mount({ template: '<p />' }))
    test('the test’s first mount keeps its own', () => expect(idOf(mount(Tick))).toBe('v-0'))
  })
})
