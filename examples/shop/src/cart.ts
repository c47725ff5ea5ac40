import type { ActionContext } from 'vuex'
import type { Product } from './products'

export interface CartState {
  orderId: number
  items: Product[]
}

export const cart = {
  namespaced: true,
  state: (): CartState => ({ orderId: 1, items: [] }),
  getters: {
    total: (state: CartState) => state.items.reduce((sum, item) => sum + item.price, 0),
  },
  mutations: {
    add(state: CartState, product: Product) {
      state.items.push(product)
    },
    clear(state: CartState) {
      state.items = []
      state.orderId++
    },
  },
  actions: {
    async reorder({ commit }: ActionContext<CartState, unknown>, orderId: number) {
      const response = await fetch(`/api/orders/${orderId}`)
      const items: Product[] = await response.json()
      commit('clear')
      for (const item of items) commit('add', item)
    },
  },
}
