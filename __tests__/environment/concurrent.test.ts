import { mount } from '@vue/test-utils'
import { answerPrompt, clearEmitted, getPage, getRouter, mockStore, mountApp } from 'vitest-environment-vue'
import { createMemoryHistory, createRouter, createWebHistory } from 'vue-router'
import { createStore } from 'vuex'

const Blank = { render: () => null }
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

test.concurrent.each([5, 20, 40])(
  'a concurrent test that takes %i ms has its own apps, mocks and records',
  async (ms) => {
    mockStore({ state: { ms } })
    const node = document.body.appendChild(document.createElement('hr'))
    await wait(1)
    const wrapper = mount({ template: '<p>{{ $store.state.ms }} {{ $route.path }}</p>' })
    await getRouter().push(`/${ms}`)
    wrapper.vm.$store.commit('done', ms)
    await wait(ms)

    expect(wrapper.text()).toBe(`${ms} /${ms}`)
    expect([wrapper.element.isConnected, node.isConnected]).toEqual([true, true])
    expect(wrapper).toHaveNavigatedTimes(1)
    expect(wrapper).toHaveCommittedTimes(1)
    expect(wrapper).toHaveCommitted('done', ms)
  },
)

afterAll(() => expect(document.body.innerHTML).toBe('<div id="app"></div>'))

describe('concurrent tests that share a wrapper and the document', () => {
  const wrapper = mount(Blank)

  test.concurrent.each([
    ['slow', 40],
    ['slower', 60],
    ['quick', 5],
  ])('the %s one sees and clears only its own records, and keeps its nodes', async (name, ms) => {
    await wait(2)
    wrapper.vm.$emit(name)
    const node = document.body.appendChild(document.createElement('hr'))
    await wait(ms)
    expect(wrapper).toHaveEmittedTimes(1)
    expect(node.isConnected).toBe(true)
    clearEmitted(wrapper)
  })
})

describe('a store that two concurrent tests bring', () => {
  const store = createStore({ mutations: { up() {} } })

  test.concurrent.each([5, 30])('is recorded until the last has ended (%i ms)', async (ms) => {
    const wrapper = mount(Blank, { global: { plugins: [store] } })
    await wait(ms)
    store.commit('up')
    expect(wrapper).toHaveCommittedTimes(1)
  })
})

describe('concurrent tests of a whole app', () => {
  const routes = [{ path: '/:any', component: { template: '{{ $route.path }}' } }]

  test.concurrent.each([5, 20])('one that takes %i ms has its own app, requests and answers', async (ms) => {
    const router = createRouter({ history: createMemoryHistory(), routes })
    answerPrompt(`${ms}`)
    const app = await mountApp({ template: '<RouterView />' }, { router, url: `/${ms}` })
    await wait(ms)
    await fetch(`data:,${ms}`)

    expect([app.text(), prompt(`Question ${ms}`)]).toEqual([`/${ms}`, `${ms}`])
    expect(app).toHaveRequestedTimes(1)
    expect(app).not.toHavePrompted(`Question ${25 - ms}`)
  })
})

describe('what concurrent tests cannot share', () => {
  let release
  const both = new Promise((resolve) => (release = resolve))

  test.concurrent('one waits', () => expect(both).resolves.toBeUndefined())
  test.concurrent('the other is told', async () => {
    await wait(20)
    const router = createRouter({ history: createWebHistory(), routes: [] })
    try {
      expect(() => getPage()).toThrow('concurrent tests share one page')
      await expect(mountApp(Blank, { router })).rejects.toThrow("concurrent tests share the page's URL")
    } finally {
      release()
    }
  })
})
