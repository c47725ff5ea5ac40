import { mount } from '@vue/test-utils'
import { flushNavigation, mockRouter, settle } from 'vitest-environment-vue'
import { createWebHistory } from 'vue-router'
import { failureOf, inBrowser, inJsdom, runner, twice, wait } from '../support/runner'

const home = location.href
const click = (template) => mount({ template }).element.querySelector('a, button').click()

// happy-dom loads pages itself.
describe.each(inJsdom || inBrowser ? [1] : [])('a page load is recorded, quietly, and the page stays', () => {
  test.each([
    ['href', () => (location.href = '/pay?id=1')],
    ['location', () => (window.location = '/pay?id=1')],
    ['document.location', () => (document.location = '/pay?id=1')],
    ['assign', () => location.assign('/pay?id=1')],
    ['replace', () => location.replace(new URL('/pay?id=1', home))],
    ['open', () => window.open('/pay?id=1')],
    ['a link', () => click('<p><a href="/pay?id=1" @click.stop>pay</a></p>')],
    ['a detached link', () => Object.assign(document.createElement('a'), { href: '/pay?id=1' }).click()],
    ['a form', () => click('<form action="/pay"><input name="id" value="1"><button /></form>')],
    ['submit()', () => mount({ template: '<form method="post" action="/pay?id=1" />' }).element.submit()],
  ])('by %s', async (_, leave) => {
    const noise = runner.spyOn(console, 'error')
    expect(window).toHaveNavigatedTimes(0)
    leave()
    await wait(inBrowser ? 100 : 5)
    expect(window).toHaveNavigatedTimes(1)
    expect(window).toHaveNavigatedTo('/pay?id=1')
    expect([location.href, noise.mock.calls]).toEqual([home, []])
  })

  test('by reload', () => {
    location.reload()
    expect(window).toHaveLastNavigatedTo(home)
  })

  test('an absolute location compares its origin too', () => {
    location.href = 'https://pay.test/card?id=1'
    for (const location of ['https://pay.test/card', /^https:..pay/, { path: '/card', query: { id: 1 } }]) {
      const assertion =
        typeof location === 'object' && 'path' in location ? expect(window).not : expect(window)
      assertion.toHaveNavigatedTo(location)
    }
    expect(window).not.toHaveNavigatedTo('/card')
    expect(window).not.toHaveNavigatedTo('https://other.test/card')
  })

  test('a wrapper lists it, and does not deny it', async () => {
    const wrapper = mount({
      methods: { pay: () => location.assign('/pay') },
      template: '<button @click="pay" />',
    })
    await wrapper.trigger('click')
    expect(failureOf(() => expect(wrapper).toHaveNavigatedTo('/pay'))).toMatch(
      /Page loads, which expect\(window\) reads:\n +1\. \/pay +page-loads.test.ts:\d+/,
    )
    expect(() => expect(wrapper).not.toHaveNavigatedTo('/pay')).toThrow('expect(window)')
    expect(wrapper).not.toHaveNavigatedTo('/other')
  })
})

test.each([
  '<p><a href="/pay" @click.prevent>pay</a></p>',
  '<p><RouterLink to="/pay" /></p>',
  '<p><a href="#top">top</a></p>',
  '<form action="/pay" @submit.prevent><button /></form>',
  '<dialog open><form method="dialog"><button /></form></dialog>',
])('%s loads no page', async (template) => {
  click(template)
  await wait(20)
  // On a busy machine, jsdom's `popstate` for "#top" would otherwise reach the next test's router.
  await settle()
  expect(window).toHaveNavigatedTimes(0)
})

// A browser locks the methods of `location`.
describe.each(inJsdom ? [1] : [])('in jsdom', () => {
  test.each([
    [
      'location.href',
      () => runner.spyOn(location, 'href', 'set').mockImplementation(() => {}),
      () => (location.href = '/a'),
    ],
    ['window.open', () => runner.spyOn(window, 'open').mockImplementation(() => {}), () => window.open('/a')],
  ])('a stub of %s is not hidden by another load', (name, stub, leave) => {
    location.assign('/other')
    stub()
    leave()
    expect(() => expect(window).not.toHaveNavigatedTo('/a')).toThrow(name)
  })

  twice('location’s methods can be spied on', () => {
    const assign = runner.spyOn(location, 'assign')
    location.assign('/a')
    expect(window).toHaveNavigatedTimes(1)
    assign.mockImplementation(() => {})
    location.assign('/b')
    expect(assign).toHaveBeenCalledTimes(2)
    expect(() => expect(window).not.toHaveNavigatedTo('/b')).toThrow(
      'a stub of its own for `location.assign`',
    )
  })
})

twice('with a web history, location and history.state follow the mock router', async () => {
  expect(location.href).toBe(home)
  const router = mockRouter({ history: createWebHistory(), initialLocation: '/cart' })
  await router.push({ path: '/pay', state: { total: 3 } })
  expect([location.pathname, history.state.total]).toEqual(['/pay', 3])
  history.back()
  await flushNavigation()
  expect(router).toBeAtRoute('/cart')
  expect(window).toHaveNavigatedTimes(0)
})

twice('the URL is put back after a link to another origin', () => {
  expect(location.href).toBe(home)
  // happy-dom would fetch a page that a click leads to.
  if (inJsdom || inBrowser) click('<p><a href="https://pay.test/">pay</a></p>')
  else window.happyDOM.setURL('https://pay.test/')
})

;(inJsdom && typeof jest === 'undefined' ? test : test.skip)(
  'under Vitest, a URL object that is assigned stands in for the location',
  () => {
    const original = window.location
    window.location = new URL('https://shop.test/list?page=2')
    const { search } = window.location
    window.location = original

    expect(search).toBe('?page=2')
    expect(window).toHaveNavigatedTimes(0)
  },
)

test('a link is recorded where URL has no canParse, as in Jest 29’s own jsdom', async () => {
  const own = Object.getOwnPropertyDescriptor(URL, 'canParse')
  Object.defineProperty(URL, 'canParse', { value: undefined, configurable: true })
  await mount({ template: '<a href="/help" />' })
    .trigger('click')
    .finally(() => own && Object.defineProperty(URL, 'canParse', own))

  expect(window).toHaveNavigatedTo('/help')
})
