// A router that lasts would hear these go back in the window's history, so none is in this file.
import * as ionic from '@ionic/vue'
import { createRouter, createWebHistory } from '@ionic/vue-router'
import { mount } from '@vue/test-utils'
import { injectPlugin, injectRouter, mountApp } from 'vitest-environment-vue'
import { click, first, rest, thrice } from './gallery'
import { App, routes, shown } from './ionic-app'

injectPlugin(() => ionic.IonicVue)

thrice('a router for each test has no history', async () => {
  let ionRouter
  const Root = { ...App, setup: () => void (ionRouter = ionic.useIonRouter()) }
  await mountApp(Root, { router: createRouter({ history: createWebHistory(), routes }) })
  await rest()
  expect(ionRouter.canGoBack()).toBe(false)
  await click('Cart')
  expect(ionRouter.canGoBack()).toBe(true)
})

thrice('a start at a lazy route', async () => {
  const lazyRoutes = routes.map(({ path, component }) => ({ path, component: async () => component }))
  injectRouter(createRouter({ history: createWebHistory(), routes: lazyRoutes }), { initialLocation: '/' })
  mount(App)
  await rest()
  expect(shown()).toEqual(['Cart'])
  await click('Cart')
  await click(first('ion-back-button'))
  expect(shown()).toEqual(['Cart'])
})
