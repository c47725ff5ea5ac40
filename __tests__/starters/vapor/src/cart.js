import { defineStore } from 'pinia'

export const useCart = defineStore('cart', {
  state: () => ({ items: [] }),
  actions: {
    add(id) {
      this.items.push(id)
    },
  },
})
