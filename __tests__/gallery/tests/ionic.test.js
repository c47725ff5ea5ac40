import * as ionic from '@ionic/vue'
import { createRouter, createWebHistory } from '@ionic/vue-router'
import { mount } from '@vue/test-utils'
import { injectPlugin, injectRouter, mountApp } from 'vitest-environment-vue'
import { click, first, galleryOf, rest, thrice } from './gallery'
import { App, components, routes, shown } from './ionic-app'

injectPlugin(() => ionic.IonicVue)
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

// As an app's module has it: one router for all tests.
const router = createRouter({ history: createWebHistory(), routes })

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

thrice('a start at another route', async () => {
  injectRouter(router, { initialLocation: '/cart' })
  mount(App)
  await rest()
  expect(shown()).toEqual(['Empty'])
})

thrice('a deep link has no history', async () => {
  let ionRouter
  await mountApp({ ...App, setup: () => void (ionRouter = ionic.useIonRouter()) }, { router, url: '/cart' })
  await rest()
  expect(ionRouter.canGoBack()).toBe(false)
  await click(first('ion-back-button'))
  expect(shown()).toEqual(['Cart'])
  await click('Cart')
  expect(ionRouter.canGoBack()).toBe(true)
})

thrice('a tab remembers its page only within a test', async () => {
  await mountApp(App, { router, url: '/tabs/news' })
  await rest()
  for (const text of ['Shop', 'Pear', 'News', 'Shop']) await click(text)
  expect(router).toHaveNavigatedInOrder(['/tabs/shop', '/tabs/shop/pear', '/tabs/news', '/tabs/shop/pear'])
})

thrice('a new root ends with its test', async () => {
  let ionRouter
  await mountApp({ ...App, setup: () => void (ionRouter = ionic.useIonRouter()) }, { router })
  await rest()
  await click('Cart')
  expect(ionRouter.canGoBack()).toBe(true)
  ionRouter.navigate('/', 'root', 'replace')
  await rest()
  expect(ionRouter.canGoBack()).toBe(false)
})
