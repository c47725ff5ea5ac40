import { mount } from '@vue/test-utils'
import { getRouter, injectRouter, mockRouter, settle } from 'vitest-environment-vue'
import { getCurrentInstance, h, onErrorCaptured, onMounted, render, Suspense, version } from 'vue'
import { createMemoryHistory, createRouter, RouterLink } from 'vue-router'
import { failureOf, runner, silenceWarnings } from '../support/runner'

const fail = (text = 'boom') => {
  throw new Error(text)
}
const Broken = { props: ['text'], setup: (props) => () => h('a', { onClick: () => fail(props.text) }) }
const handled = { global: { config: { errorHandler() {} } } }

test.each(
  Object.entries({
    'registered after its setup': {
      setup() {
        const instance = getCurrentInstance()
        onMounted(() => onErrorCaptured(() => false, instance))
        return () => h(Broken)
      },
    },
    'an option beside an asynchronous setup': {
      async setup() {},
      errorCaptured: () => false,
      render: () => h(Broken),
    },
  }),
)('an error is recorded below a boundary that is %s', async (_, Boundary) => {
  const wrapper = mount({ render: () => h(Suspense, () => h(Boundary)) })
  await settle()
  await wrapper.get('a').trigger('click')
  expect(wrapper).toHaveErrored('boom')
})

// Vue 3.4 tells no one of a root's own errors.
test.each([['child', { render: () => h(Broken) }], ...(version.startsWith('3.4') ? [] : [['root', Broken]])])(
  'an error of the %s of a tree from render() is recorded',
  (_, Toast) => {
    const errorHandler = runner.fn()
    const wrapper = mount({ render: () => h('i') }, { global: { config: { errorHandler } } })
    const toast = Object.assign(h(Toast), { appContext: wrapper.vm.$.appContext })
    render(toast, document.body.appendChild(document.createElement('div')))

    document.querySelector('a').click()

    expect(errorHandler).toHaveBeenCalledTimes(1)
    expect(wrapper).toHaveErrored('boom')
    expect([toast.component.parent, wrapper.vm.$.root.parent]).toEqual([null, null])
  },
)

test('a child’s wrapper reads only its own subtree', async () => {
  const [Healthy, Section] = [{ render: () => h('p') }, { render: () => h(Broken) }]
  const wrapper = mount({ render: () => h('div', [h(Healthy), h(Section)]) }, handled)

  await wrapper.get('a').trigger('click')

  expect(wrapper.getComponent(Healthy)).not.toHaveErrored()
  for (const subject of [wrapper, wrapper.getComponent(Section), wrapper.getComponent(Broken)])
    expect(subject).toHaveErrored('boom')
})

describe('of several functional children', () => {
  const [Quiet, Loud] = [() => h('p'), () => h('a', { onClick: () => fail() })]
  let wrapper
  beforeEach(() => {
    wrapper = mount({ render: () => h('div', [h(Quiet), h(Loud)]) }, handled)
    return wrapper.get('a').trigger('click')
  })

  if (/^3\.[45]\./.test(version))
    test('the one that threw cannot be told', () => {
      expect(() => expect(wrapper.findComponent(Quiet)).not.toHaveErrored()).toThrow('Assert on its parent')
    })
  else
    test('only the one that threw has the error', () => {
      expect(wrapper.findComponent(Quiet)).not.toHaveErrored()
      expect(wrapper.findComponent(Loud)).toHaveErrored('boom')
    })
})

describe('a guard that throws after a link', () => {
  async function follow() {
    const [warn, error] = [silenceWarnings(), runner.spyOn(console, 'error').mockImplementation(() => {})]
    getRouter().beforeEach(() => fail())
    const wrapper = mount({ render: () => h(RouterLink, { to: '/a' }, () => 'a') })
    await wrapper.trigger('click')
    await settle()
    return { wrapper, warn, error }
  }

  test('is one record, and Vue Router still warns of it', async () => {
    const { wrapper, warn, error } = await follow()

    for (const subject of [wrapper, getRouter(), console]) expect(subject).toHaveErrored('boom')
    expect(failureOf(() => expect(wrapper).not.toHaveErrored()).match(/boom/g)).toHaveLength(1)
    expect(wrapper).toHaveWarned(/uncaught error during route navigation/i)
    expect([warn.mock.calls.length, error.mock.calls]).toEqual([1, [[new Error('boom')]]])
  })

  test('is a record without a warning, if onError takes it', async () => {
    mockRouter().onError(() => {})
    const { wrapper, warn, error } = await follow()

    expect(wrapper).toHaveErrored('boom')
    expect([warn.mock.calls, error.mock.calls]).toEqual([[], []])
  })
})

test.each([
  ['/login?next=/cb?token=hush&page=2', '/login?next=/cb?token=…&page=2'],
  ['/login?next=%2Fcb%3Ftoken%3Dhush%26page%3D2', '/login?next=%2Fcb%3Ftoken%3D…%26page%3D2'],
  ['/a?b=%2Fc%3Fd%3D%252Fe%253Fapi_key%253Dhush', '/a?b=%2Fc%3Fd%3D%252Fe%253Fapi_key%253D…'],
  ['/a?b=%2Fc%3Ftoken%3Dhu%2526sh&d=1', '/a?b=%2Fc%3Ftoken%3D…&d=1'],
  ['/a?token=hu%26sh#access_token=hush', '/a?token=…#access_token=…'],
  ['/a;jsessionid=hush', '/a;jsessionid=…'],
  ['/a?next=https://ada:hush@b.test/', '/a?next=https://b.test/'],
  ['/a?next=https%3A%2F%2Fada%3Ahush%40b.test%2F', '/a?next=https%3A%2F%2Fb.test%2F'],
  ['/a?mail=ada%40b.test&next=%2Fc%3Fpage%3D2', '/a?mail=ada%40b.test&next=%2Fc%3Fpage%3D2'],
])('%s is printed as %s', async (url, shown) => {
  const wrapper = mount(Broken, { props: { text: `GET ${url} failed` }, ...handled })
  await wrapper.trigger('click')
  expect(failureOf(() => expect(wrapper).not.toHaveErrored())).toContain(`GET ${shown} failed`)
})

test('a navigation is recorded although an earlier afterEach hook throws', async () => {
  const router = createRouter({
    history: createMemoryHistory(),
    routes: [{ path: '/:page?', component: Broken }],
  })
  router.afterEach(() => fail())
  injectRouter(router)

  await expect(router.push('/a')).rejects.toThrow('boom')

  expect(router).toHaveNavigatedTo('/a')
  expect(router).toHaveErrored('boom')
})

test('one error that two rows throw counts for both', async () => {
  const error = new Error('boom')
  const Row = { render: () => h('a', { onClick: () => Promise.reject(error) }) }
  const wrapper = mount({ render: () => h('div', [h(Row), h(Row), h(Row)]) }, handled)
  const [first, second, third] = wrapper.findAllComponents(Row)

  for (const row of [first, second]) await row.trigger('click')
  await settle()

  expect(third).not.toHaveErrored()
  for (const row of [second, first]) expect(row).toHaveErrored('boom')
})
