export default defineNuxtRouteMiddleware((to) => {
  if (to.path === '/closed') return abortNavigation()
  if (to.path === '/admin' && !useState('user').value) return '/login'
})
