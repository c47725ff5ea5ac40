import { createRouter, createWebHistory } from 'vue-router'
import { audit, type Role } from './api'
import HomePage from './pages/HomePage.vue'
import LoginPage from './pages/LoginPage.vue'
import { useSession } from './session'

declare module 'vue-router' {
  interface RouteMeta {
    public?: boolean
    role?: Role
  }
}

export const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/', name: 'home', component: HomePage },
    { path: '/login', name: 'login', component: LoginPage, meta: { public: true } },
    {
      path: '/users',
      name: 'users',
      component: () => import('./pages/UsersPage.vue'),
      meta: { role: 'admin' },
    },
    {
      path: '/signed-out',
      name: 'signed-out',
      component: () => import('./pages/SignedOutPage.vue'),
      meta: { public: true },
    },
  ],
})

router.beforeEach((to) => {
  if (to.meta.public) return
  const { user } = useSession()
  if (!user) return { name: 'login', query: { next: to.fullPath } }
  if (to.meta.role && to.meta.role !== user.role) {
    audit('refused', to.path)
    return { name: 'home' }
  }
})

router.afterEach((to, _from, failure) => {
  if (to.meta.role && !failure) audit('opened', to.path)
})
