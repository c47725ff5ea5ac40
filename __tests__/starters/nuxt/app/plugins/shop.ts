export default defineNuxtPlugin(({ vueApp }) => {
  vueApp.component('PriceTag', { render: () => h('b', '€') })
  vueApp.directive('marked', (element: HTMLElement) => (element.dataset.marked = 'yes'))
  vueApp.provide('currency', 'EUR')
  vueApp.mixin({ methods: { shout: (text: string) => text.toUpperCase() } })

  // As a module does, this keeps state outside Nuxt's own.
  const section = ref('')
  addRouteMiddleware((to) => void (section.value = to.path.split('/')[1]!))
  return { provide: { token: useCookie('token'), section } }
})
