import { mount } from '@vue/test-utils'
import { flushNavigation, mockRouter, mockStore } from 'vitest-environment-vue'
import { failureOf, silenceWarnings } from '../support/runner'
import Basket from './Basket.vue'

const View = { render: () => null }
const apple = { id: 1, name: 'Apple' }
const pear = { id: 2, name: 'Pear' }
let wrapper

/** The message of an assertion that fails, then that of its negation with arguments that pass. */
function messagesOf(matcher, failing, passing) {
  const plain = failureOf(() => expect(wrapper)[matcher](...failing))
  const negated = failureOf(() => expect(wrapper).not[matcher](...passing))
  return `\n${plain}\n\n~~~\n\n${negated}\n`.replace(/messages\.test\.ts:\d+/g, 'this file')
}

describe('each matcher’s message, plain and negated', () => {
  beforeEach(async () => {
    mockRouter({
      routes: [
        { path: '/', component: View },
        { path: '/items/:id', name: 'item', component: View },
        { path: '/admin', redirect: '/login' },
        { path: '/login', component: View },
        { path: '/closed', component: View, beforeEnter: () => false },
      ],
    })
    silenceWarnings()
    wrapper = mount(Basket, { props: { owner: 3 } })
    await wrapper.vm.pick(apple)
    await wrapper.vm.pick(pear)
    await wrapper.vm.pay()
    await wrapper.trigger('click')
    await flushNavigation()
  })

  test('toHaveEmitted', () => {
    expect(messagesOf('toHaveEmitted', ['picked', { id: 2, name: 'Plum' }], ['picked', pear]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveEmitted(expected)

      Expected: "picked" with { id: 2, name: "Plum" }
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18

      Compared with number 2 (- expected, + received):
        - payload.name: "Plum"
        + payload.name: "Pear"

      ~~~

      expect(wrapper).not.toHaveEmitted(expected)

      Expected: not "picked" with { id: 2, name: "Pear" }
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18
      "
    `)
  })

  test('toHaveEmittedTimes', () => {
    expect(messagesOf('toHaveEmittedTimes', ['picked', 1], ['picked', 2])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveEmittedTimes(expected)

      Expected: "picked" 1 time
      Received: 2 times
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18

      ~~~

      expect(wrapper).not.toHaveEmittedTimes(expected)

      Expected: not "picked" 2 times
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18
      "
    `)
  })

  test('toHaveLastEmitted', () => {
    expect(messagesOf('toHaveLastEmitted', ['picked', apple], ['picked', pear])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveLastEmitted(expected)

      Expected last: "picked" with { id: 1, name: "Apple" }
      Received: "picked" with { id: 2, name: "Pear" }
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18

      Compared with number 2 (- expected, + received):
        - payload.id: 1
        + payload.id: 2
        - payload.name: "Apple"
        + payload.name: "Pear"

      ~~~

      expect(wrapper).not.toHaveLastEmitted(expected)

      Expected last: not "picked" with { id: 2, name: "Pear" }
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18
      "
    `)
  })

  test('toHaveNthEmitted', () => {
    expect(messagesOf('toHaveNthEmitted', [3, 'picked', apple], [1, 'picked', apple])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNthEmitted(n, expected)

      Expected as number 3: "picked" with { id: 1, name: "Apple" }
      Received: only 2
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18

      ~~~

      expect(wrapper).not.toHaveNthEmitted(n, expected)

      Expected as number 1: not "picked" with { id: 1, name: "Apple" }
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18
      "
    `)
  })

  test('toHaveEmittedInOrder', () => {
    expect(
      messagesOf(
        'toHaveEmittedInOrder',
        [
          [
            ['picked', pear],
            ['picked', apple],
          ],
        ],
        [['picked', 'paid']],
      ),
    ).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveEmittedInOrder(list)

      Expected in order: "picked" with { id: 2, name: "Pear" }, then "picked" with { id: 1, name: "Apple" }
      Not found: "picked" with { id: 1, name: "Apple" }, after number 2 below
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18

      ~~~

      expect(wrapper).not.toHaveEmittedInOrder(list)

      Expected in order: not "picked", then "paid"
      Events:
        1. "picked" with { id: 1, name: "Apple" }    Basket.vue:11
        2. "picked" with { id: 2, name: "Pear" }     Basket.vue:11
        3. "paid"                                    Basket.vue:18
      "
    `)
  })

  test('toHaveCommitted', () => {
    expect(messagesOf('toHaveCommitted', ['add'], ['cart/add', pear])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveCommitted(expected)

      Expected: "add"
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12

      Did you mean "cart/add"?

      ~~~

      expect(wrapper).not.toHaveCommitted(expected)

      Expected: not "cart/add" with { id: 2, name: "Pear" }
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12
      "
    `)
  })

  test('toHaveCommittedTimes', () => {
    expect(messagesOf('toHaveCommittedTimes', ['cart/add', 1], ['cart/add', 2])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveCommittedTimes(expected)

      Expected: "cart/add" 1 time
      Received: 2 times
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12

      ~~~

      expect(wrapper).not.toHaveCommittedTimes(expected)

      Expected: not "cart/add" 2 times
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12
      "
    `)
  })

  test('toHaveLastCommitted', () => {
    expect(messagesOf('toHaveLastCommitted', ['cart/add', apple], ['cart/add', pear])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveLastCommitted(expected)

      Expected last: "cart/add" with { id: 1, name: "Apple" }
      Received: "cart/add" with { id: 2, name: "Pear" }
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12

      Compared with number 2 (- expected, + received):
        - payload.id: 1
        + payload.id: 2
        - payload.name: "Apple"
        + payload.name: "Pear"

      ~~~

      expect(wrapper).not.toHaveLastCommitted(expected)

      Expected last: not "cart/add" with { id: 2, name: "Pear" }
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12
      "
    `)
  })

  test('toHaveNthCommitted', () => {
    expect(messagesOf('toHaveNthCommitted', [3, 'cart/add', apple], [1, 'cart/add', apple]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNthCommitted(n, expected)

      Expected as number 3: "cart/add" with { id: 1, name: "Apple" }
      Received: only 2
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12

      ~~~

      expect(wrapper).not.toHaveNthCommitted(n, expected)

      Expected as number 1: not "cart/add" with { id: 1, name: "Apple" }
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12
      "
    `)
  })

  test('toHaveCommittedInOrder', () => {
    expect(
      messagesOf(
        'toHaveCommittedInOrder',
        [
          [
            ['cart/add', pear],
            ['cart/add', apple],
          ],
        ],
        [['cart/add', 'cart/add']],
      ),
    ).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveCommittedInOrder(list)

      Expected in order: "cart/add" with { id: 2, name: "Pear" }, then "cart/add" with { id: 1, name: "Apple" }
      Not found: "cart/add" with { id: 1, name: "Apple" }, after number 2 below
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12

      ~~~

      expect(wrapper).not.toHaveCommittedInOrder(list)

      Expected in order: not "cart/add", then "cart/add"
      Mutations:
        1. "cart/add" with { id: 1, name: "Apple" }    Basket.vue:12
        2. "cart/add" with { id: 2, name: "Pear" }     Basket.vue:12
      "
    `)
  })

  test('toHaveDispatched', () => {
    expect(messagesOf('toHaveDispatched', ['cart/saev'], ['cart/save', pear])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveDispatched(expected)

      Expected: "cart/saev"
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13

      Did you mean "cart/save"?

      ~~~

      expect(wrapper).not.toHaveDispatched(expected)

      Expected: not "cart/save" with { id: 2, name: "Pear" }
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13
      "
    `)
  })

  test('toHaveDispatchedTimes', () => {
    expect(messagesOf('toHaveDispatchedTimes', ['cart/save', 1], ['cart/save', 2])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveDispatchedTimes(expected)

      Expected: "cart/save" 1 time
      Received: 2 times
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13

      ~~~

      expect(wrapper).not.toHaveDispatchedTimes(expected)

      Expected: not "cart/save" 2 times
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13
      "
    `)
  })

  test('toHaveLastDispatched', () => {
    expect(messagesOf('toHaveLastDispatched', ['cart/save', apple], ['cart/save', pear]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveLastDispatched(expected)

      Expected last: "cart/save" with { id: 1, name: "Apple" }
      Received: "cart/save" with { id: 2, name: "Pear" }
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13

      Compared with number 2 (- expected, + received):
        - payload.id: 1
        + payload.id: 2
        - payload.name: "Apple"
        + payload.name: "Pear"

      ~~~

      expect(wrapper).not.toHaveLastDispatched(expected)

      Expected last: not "cart/save" with { id: 2, name: "Pear" }
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13
      "
    `)
  })

  test('toHaveNthDispatched', () => {
    expect(messagesOf('toHaveNthDispatched', [3, 'cart/save', apple], [1, 'cart/save', apple]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNthDispatched(n, expected)

      Expected as number 3: "cart/save" with { id: 1, name: "Apple" }
      Received: only 2
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13

      ~~~

      expect(wrapper).not.toHaveNthDispatched(n, expected)

      Expected as number 1: not "cart/save" with { id: 1, name: "Apple" }
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13
      "
    `)
  })

  test('toHaveDispatchedInOrder', () => {
    expect(
      messagesOf(
        'toHaveDispatchedInOrder',
        [
          [
            ['cart/save', pear],
            ['cart/save', apple],
          ],
        ],
        [['cart/save', 'cart/save']],
      ),
    ).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveDispatchedInOrder(list)

      Expected in order: "cart/save" with { id: 2, name: "Pear" }, then "cart/save" with { id: 1, name: "Apple" }
      Not found: "cart/save" with { id: 1, name: "Apple" }, after number 2 below
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13

      ~~~

      expect(wrapper).not.toHaveDispatchedInOrder(list)

      Expected in order: not "cart/save", then "cart/save"
      Actions:
        1. "cart/save" with { id: 1, name: "Apple" }    Basket.vue:13
        2. "cart/save" with { id: 2, name: "Pear" }     Basket.vue:13
      "
    `)
  })

  test('toHaveNavigatedTo', () => {
    expect(messagesOf('toHaveNavigatedTo', ['/admin'], [{ name: 'item' }])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNavigatedTo(expected)

      Expected: "/admin"
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      ~~~

      expect(wrapper).not.toHaveNavigatedTo(expected)

      Expected: not { name: "item" }
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveNavigatedTimes', () => {
    expect(messagesOf('toHaveNavigatedTimes', [4], [3])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNavigatedTimes(expected)

      Expected: 4 times
      Received: 3 times
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      ~~~

      expect(wrapper).not.toHaveNavigatedTimes(expected)

      Expected: not 3 times
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveLastNavigatedTo', () => {
    expect(messagesOf('toHaveLastNavigatedTo', ['/items/2'], ['/login'])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveLastNavigatedTo(expected)

      Expected last: "/items/2"
      Received: /admin → redirected to /login
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      ~~~

      expect(wrapper).not.toHaveLastNavigatedTo(expected)

      Expected last: not "/login"
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveNthNavigatedTo', () => {
    expect(messagesOf('toHaveNthNavigatedTo', [1, { name: 'item', params: { id: 2 } }], [1, /items/]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNthNavigatedTo(n, expected)

      Expected as number 1: { name: "item", params: { id: 2 } }
      Received: /items/1 (item)
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      Compared with number 1 (- expected, + received):
        - params.id: "2"
        + params.id: "1"

      ~~~

      expect(wrapper).not.toHaveNthNavigatedTo(n, expected)

      Expected as number 1: not /items/
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveNavigatedInOrder', () => {
    expect(messagesOf('toHaveNavigatedInOrder', [['/login', '/items/1']], [['/items/1', '/login']]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveNavigatedInOrder(list)

      Expected in order: "/login", then "/items/1"
      Not found: "/items/1", after number 3 below
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      ~~~

      expect(wrapper).not.toHaveNavigatedInOrder(list)

      Expected in order: not "/items/1", then "/login"
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toBeAtRoute', () => {
    expect(messagesOf('toBeAtRoute', ['/login?next=1'], ['/login'])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toBeAtRoute(expected)

      Expected: "/login?next=1"
      Received: /login
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      Difference (- expected, + received):
        - query.next: "1"
        + query.next: undefined

      ~~~

      expect(wrapper).not.toBeAtRoute(expected)

      Expected: not "/login"
      Received: /login
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveRedirected', () => {
    expect(messagesOf('toHaveRedirected', ['/admin', '/'], ['/admin', '/login'])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveRedirected(from, to)

      Expected: "/admin" → redirected to "/"
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      ~~~

      expect(wrapper).not.toHaveRedirected(from, to)

      Expected: not "/admin" → redirected to "/login"
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveBlockedNavigationTo', () => {
    expect(messagesOf('toHaveBlockedNavigationTo', ['/admin'], ['/closed'])).toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveBlockedNavigationTo(expected)

      Expected: "/admin" → blocked by a guard
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26

      ~~~

      expect(wrapper).not.toHaveBlockedNavigationTo(expected)

      Expected: not "/closed" → blocked by a guard
      Navigations:
        1. /items/1 (item)                  Basket.vue:14
        2. /items/2 (item)                  Basket.vue:14
        3. /admin → redirected to /login    Basket.vue:19
        4. /closed → blocked by a guard     Basket.vue:26
      "
    `)
  })

  test('toHaveWarned', () => {
    expect(messagesOf('toHaveWarned', ['Missing required prop'], [/type check failed/]))
      .toMatchInlineSnapshot(`
      "
      expect(wrapper).toHaveWarned(expected)

      Expected: "Missing required prop"
      Warnings:
        1. [Vue warn]: Invalid prop: type check failed for prop "owner". Expected String with value "3", got Number with value 3.    this file

      ~~~

      expect(wrapper).not.toHaveWarned(expected)

      Expected: not /type check failed/
      Warnings:
        1. [Vue warn]: Invalid prop: type check failed for prop "owner". Expected String with value "3", got Number with value 3.    this file
      "
    `)
  })
})

describe('a message stays short', () => {
  test('with 10,000 records', () => {
    const store = mockStore()
    for (let n = 1; n <= 10_000; n++) store.commit('count', n)
    const message = failureOf(() => expect(store).not.toHaveCommitted('count', 5000))
    expect(message.replace(/ +messages\.test\.ts:\d+/g, '')).toMatchInlineSnapshot(`
      "expect(store).not.toHaveCommitted(expected)

      Expected: not "count" with 5000
      Mutations:
            1. "count" with 1
            2. "count" with 2
            3. "count" with 3
        … 4996 more
         5000. "count" with 5000
        … 4994 more
         9995. "count" with 9995
         9996. "count" with 9996
         9997. "count" with 9997
         9998. "count" with 9998
         9999. "count" with 9999
        10000. "count" with 10000"
    `)
  })

  test('with a huge payload, and says that it was not copied', () => {
    const store = mockStore()
    const rows = (last) =>
      Array.from({ length: 60_000 }, (_, id) => ({ id, text: id < 59_999 ? 'x'.repeat(500) : last }))
    store.commit('load', rows('got'))
    const message = failureOf(() => expect(store).toHaveCommitted('load', rows('wanted')))
    expect(message.length).toBeLessThan(1200)
    expect(message).toContain('+ payload[59999].text: "got"')
    expect(message).toContain('over 100,000 values, so it was kept by reference')
  })
})
