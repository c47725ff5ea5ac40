import { store } from './store'

store.registerModule('reports', {
  namespaced: true,
  state: { year: 2026 },
  mutations: { next: (state) => state.year++ },
})
