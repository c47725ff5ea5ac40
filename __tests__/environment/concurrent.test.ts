import { mount } from '@vue/test-utils'
import { getRouter, mockStore } from 'vitest-environment-vue'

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
