import * as ionic from '@ionic/vue'
import { createRouter, createWebHistory } from '@ionic/vue-router'
import { mount } from '@vue/test-utils'
import { injectPlugin, injectRouter, mountApp } from 'vitest-environment-vue'
import { click, first, galleryOf, rest, thrice } from './gallery'

injectPlugin(() => ionic.IonicVue)
const components = Object.fromEntries(Object.entries(ionic).filter(([name]) => /^Ion[A-Z]/.test(name)))
const { dialog, menu, show } = galleryOf({ components, wrap: (app) => `<IonApp>${app}</IonApp>` })

dialog(
  '<IonButton @click="isOpen = true">Open</IonButton><IonModal :is-open="isOpen"><p>Sure?</p></IonModal>',
)

thrice('a toast', async () => {
  expect(document.querySelector('ion-toast')).toBeNull()
  const say = async () => (await ionic.toastController.create({ message: 'Saved', duration: 3000 })).present()
  await show('<IonButton @click="say">Save</IonButton>', {}, () => ({ say }))
  await click('Save')
  expect(first('ion-toast').shadowRoot.textContent).toContain('Saved')
})

thrice('a select', async () => {
  await show(
    `<IonSelect v-model="fruit" label="Fruit"><IonSelectOption v-for="one in fruits" :key="one" :value="one">{{ one }}</IonSelectOption>
    </IonSelect><output>{{ fruit }}</output>`,
    { fruit: 'Apple' },
  )
  await click(first('ion-select'))
  await click(first('ion-alert [role=radio]:last-child'))
  await click('OK')
  expect(first('output').textContent).toBe('Pear')
})

menu(`<IonButton id="actions">Actions</IonButton><IonPopover trigger="actions" dismiss-on-select>
  <IonItem button @click="done = true">Archive</IonItem></IonPopover>`)

const page = (content) => ({ components, template: `<IonPage>${content}</IonPage>` })
const App = { components, template: '<IonApp><IonRouterOutlet /></IonApp>' }
const routes = [
  { path: '/', component: page('<IonButton router-link="/cart">Cart</IonButton>') },
  { path: '/cart', component: page('<p>Empty</p><IonBackButton default-href="/" />') },
]
// As an app's module has it: one router for all tests.
const router = createRouter({ history: createWebHistory(), routes })
const shown = () =>
  [...document.querySelectorAll('ion-router-outlet > .ion-page:not(.ion-page-hidden)')].map(
    (one) => one.textContent,
  )

async function goToCartAndBack() {
  await rest()
  expect(shown()).toEqual(['Cart'])
  await click('Cart')
  expect(shown()).toEqual(['Empty'])
  await click(first('ion-back-button'))
  expect(shown()).toEqual(['Cart'])
  await click('Cart')
  expect(router).toHaveNavigatedInOrder(['/cart', '/', '/cart'])
}

thrice('a link to a route, with injectRouter', () => (injectRouter(router), mount(App), goToCartAndBack()))
thrice('a link to a route, with mountApp', () => mountApp(App, { router }).then(goToCartAndBack))

thrice('a router for each test has no history', async () => {
  let ionRouter
  const Root = { ...App, setup: () => void (ionRouter = ionic.useIonRouter()) }
  await mountApp(Root, { router: createRouter({ history: createWebHistory(), routes }) })
  await rest()
  expect(ionRouter.canGoBack()).toBe(false)
  await click('Cart')
  expect(ionRouter.canGoBack()).toBe(true)
})

thrice('a start at another route', async () => {
  injectRouter(router, { initialLocation: '/cart' })
  mount(App)
  await rest()
  expect(shown()).toEqual(['Empty'])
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
