import { mount } from '@vue/test-utils'
import { flushNavigation, mockRouter } from 'vitest-environment-vue'
import { createApp, nextTick } from 'vue'
import { onBeforeRouteLeave, onBeforeRouteUpdate } from 'vue-router'
import { runner } from '../support/runner'
import ItemView from './views/ItemView.vue'
import ordersRoute from './views/orders/route'
import UsersIndex from './views/users/Index.vue'
import usersRoute from './views/users/route'

const styles = {
  options: (leave, update) => ({
    data: () => ({ mark: 'own' }),
    beforeRouteLeave(to) {
      return leave(to.path, this.mark)
    },
    beforeRouteUpdate(to) {
      return update(to.params.id, this.mark)
    },
    template: '<p />',
  }),
  composition: (leave, update) => ({
    setup() {
      onBeforeRouteLeave((to) => leave(to.path, 'own'))
      onBeforeRouteUpdate((to) => update(to.params.id, 'own'))
    },
    template: '<p />',
  }),
}
const Other = { template: '<i>other</i>' }

describe.each(Object.keys(styles))('guards in the %s style', (style) => {
  test.each(['no routes', 'routes that name it', 'routes that do not'])('run with %s', async (kind) => {
    const leave = runner.fn().mockReturnValueOnce(false)
    const update = runner.fn()
    const View = styles[style](leave, update)
    const routes =
      kind === 'no routes'
        ? undefined
        : [
            { path: '/items/:id', name: 'item', component: kind === 'routes that name it' ? View : Other },
            { path: '/away', component: Other },
          ]
    const router = mockRouter({ routes, initialLocation: { name: 'item', params: { id: 1 } } })
    const wrapper = mount(View)

    await router.push({ name: 'item', params: { id: 2 } })
    await router.push('/away')
    expect(wrapper).toHaveBlockedNavigationTo('/away')
    await router.push('/away')

    expect(update.mock.calls).toEqual([['2', 'own']])
    expect(leave.mock.calls).toEqual([
      ['/away', 'own'],
      ['/away', 'own'],
    ])
    expect(wrapper).toBeAtRoute('/away')
    expect(wrapper).not.toHaveWarned()
  })

  test('run where the location matches no route, and not after unmounting or with guards: false', async () => {
    const View = styles[style](
      () => false,
      () => {},
    )
    const routes = [{ path: '/away', component: Other }]
    const router = mockRouter({ routes })
    const wrapper = mount(View)
    await router.push('/away')
    expect(router).toHaveBlockedNavigationTo('/away')
    wrapper.unmount()
    router.push('/away')
    expect(router).toBeAtRoute('/away')

    const unguarded = mockRouter({ routes, guards: false })
    mount(View)
    unguarded.push('/away')
    expect(unguarded).toBeAtRoute('/away')
  })
})

describe('a component that the routes name', () => {
  const User = { props: ['id', 'tab'], template: '<div>user {{ id }} {{ tab }} <RouterView /></div>' }
  const routes = (props) => [
    {
      path: '/',
      component: Other,
      children: [
        {
          path: 'users/:id',
          component: User,
          props,
          children: [{ path: 'posts', component: { template: '<b>posts</b>' } }],
        },
      ],
    },
  ]

  test('gets the route’s props, follows them, and shows the child route', async () => {
    const router = mockRouter({ routes: routes(true), initialLocation: '/users/1' })
    const wrapper = mount(User)
    expect(wrapper.text()).toBe('user 1')
    await router.push('/users/2/posts')
    await wrapper.setProps({ tab: 'x' })
    expect(wrapper.text()).toBe('user 2 x posts')
    expect(wrapper).not.toHaveWarned()
  })

  test('prefers explicit props', async () => {
    const router = mockRouter({
      routes: routes((route) => ({ ...route.params, ...route.query })),
      initialLocation: '/users/1?tab=a',
    })
    const wrapper = mount(User, { props: { id: 'mine' } })
    await router.push('/users/2?tab=b')
    await nextTick()
    expect(wrapper.text()).toBe('user mine b')
  })

  test('may be the root of a raw app', () => {
    mockRouter({ routes: routes({ id: 'fixed' }), initialLocation: '/users/1/posts' })
    createApp(User).mount('#app')
    expect(document.body.textContent).toBe('user fixed  posts')
  })

  test('may be named by a lazy import', async () => {
    mockRouter({
      routes: [{ path: '/:id', component: () => import('./views/ItemView.vue'), props: true }],
      initialLocation: '/4',
    })
    expect(mount(ItemView).text()).toBe('item 4')
    await flushNavigation()
  })
})

test.each([
  ['/users', 'users from users'],
  ['/orders', 'users from nowhere'],
])('of two lazy views with one file name, at %s the mounted one shows "%s"', (initialLocation, text) => {
  mockRouter({ routes: [usersRoute, ordersRoute], initialLocation })
  expect(mount(UsersIndex).text()).toBe(text)
})
