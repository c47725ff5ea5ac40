import { createRouter, createWebHistory } from 'vue-router'
import { store } from './store'
import Checkout from './views/Checkout.vue'
import Login from './views/Login.vue'
import ProductList from './views/ProductList.vue'
import Receipt from './views/Receipt.vue'
import Wishlist from './views/Wishlist.vue'

export const routes = [
  { path: '/', component: ProductList },
  { path: '/checkout', component: Checkout },
  { path: '/wishlist', component: Wishlist },
  { path: '/receipts/:id', name: 'receipt', component: Receipt, props: true },
  { path: '/login', name: 'login', component: Login },
  { path: '/account', component: () => import('./views/Account.vue'), meta: { needsUser: true } },
]

export const router = createRouter({ history: createWebHistory(), routes })

router.beforeEach((to) => {
  if (to.meta.needsUser && !store.state.user) return { name: 'login', query: { next: to.fullPath } }
})
