import { flushPromises, mount } from '@vue/test-utils'
import { useBrowserLocation, useDark, useLocalStorage } from '@vueuse/core'
import { createApp, h, render } from 'vue'
import { runner, twice } from '../support/runner'

describe('cleanup accepts nodes that the test took away', () => {
  const List = { template: '<h1 /><p v-for="n in 2" :key="n" />' }
  const ways = {
    'an emptied container': () => (mount(List).element.innerHTML = ''),
    'an emptied teleport target': () => {
      mount({ components: { List }, template: '<Teleport to="#app"><List /></Teleport>' })
      document.querySelector('#app').textContent = ''
    },
    'a tree from render': () => {
      const container = document.createElement('div')
      render(h(List), container)
      container.replaceChildren()
    },
    'a hook that removes its own node': () => {
      const tip = document.createElement('i')
      createApp({
        ...List,
        mounted: () => document.body.append(tip),
        unmounted: () => document.body.removeChild(tip),
      }).mount(document.body)
      document.body.innerHTML = ''
    },
  }
  for (const [name, tear] of Object.entries(ways)) {
    twice(name, () => {
      expect(document.body.innerHTML).toBe('<div id="app"></div>')
      tear()
    })
  }
})

describe('module-level state that mirrors the page stays in step', () => {
  let token, isDark, location
  beforeAll(async () => {
    localStorage.setItem('token', 'first')
    ;[token, isDark, location] = [useLocalStorage('token', ''), useDark(), useBrowserLocation()]
    await flushPromises()
  })

  twice('with storage', async () => {
    expect([token.value, localStorage.getItem('token'), document.documentElement.className]).toEqual([
      'first',
      'first',
      '',
    ])
    token.value = 'abc'
    isDark.value = true
    await flushPromises()
    expect([localStorage.getItem('token'), document.documentElement.className]).toEqual(['abc', 'dark'])
  })

  twice('with the URL', () => {
    expect(location.value.hash).toBe('')
    history.pushState(null, '', '#top')
    dispatchEvent(new PopStateEvent('popstate'))
    expect(location.value.hash).toBe('#top')
  })
})

test.each([
  ['stands still', () => runner.useFakeTimers(), () => {}],
  ['was set back', () => {}, () => runner.useFakeTimers({ now: 0 })],
])('a click reaches every handler when the clock %s', async (_, before, after) => {
  before()
  const wrapper = mount({ template: `<p @click="$emit('outer')"><button @click="$emit('inner')" /></p>` })
  after()
  wrapper.get('button').element.click()
  await wrapper.get('button').trigger('click')
  expect(wrapper).toHaveEmittedTimes('inner', 2)
  expect(wrapper).toHaveEmittedTimes('outer', 2)
})

twice('state that a test made and left does not write its default back', async () => {
  expect(localStorage.getItem('draft')).toBeNull()
  useLocalStorage('draft', 'empty').value = 'text'
  await flushPromises()
})
