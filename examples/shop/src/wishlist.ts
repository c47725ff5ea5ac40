import { defineStore } from 'pinia'
import type { Product } from './products'

export const useWishlist = defineStore('wishlist', {
  state: () => ({ items: [] as Product[] }),
  getters: {
    total: (state) => state.items.reduce((sum, item) => sum + item.price, 0),
  },
  actions: {
    add(product: Product) {
      if (!this.items.some(({ id }) => id === product.id)) this.items.push(product)
    },
    /** Publishes the list, and returns its address. */
    async share(): Promise<string> {
      const response = await fetch('/api/wishlists', { method: 'POST', body: JSON.stringify(this.items) })
      return response.text()
    },
  },
})
