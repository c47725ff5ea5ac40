import * as ionic from '@ionic/vue'

export const components = Object.fromEntries(Object.entries(ionic).filter(([name]) => /^Ion[A-Z]/.test(name)))

const page = (content) => ({ components, template: `<IonPage>${content}</IonPage>` })
export const App = { components, template: '<IonApp><IonRouterOutlet /></IonApp>' }
export const routes = [
  { path: '/', component: page('<IonButton router-link="/cart">Cart</IonButton>') },
  { path: '/cart', component: page('<p>Empty</p><IonBackButton default-href="/" />') },
  {
    path: '/tabs',
    component: page(`<IonTabs><IonRouterOutlet /><IonTabBar slot="bottom">
      <IonTabButton tab="news" href="/tabs/news">News</IonTabButton><IonTabButton tab="shop" href="/tabs/shop">Shop</IonTabButton>
    </IonTabBar></IonTabs>`),
    children: [
      { path: 'news', component: page('') },
      { path: 'shop', component: page('<IonButton router-link="/tabs/shop/pear">Pear</IonButton>') },
      { path: 'shop/pear', component: page('') },
    ],
  },
]

export const shown = () =>
  [...document.querySelectorAll('ion-router-outlet > .ion-page:not(.ion-page-hidden)')].map(
    (one) => one.textContent,
  )
