import { defineStore } from 'pinia'
import { useRouter } from 'vue-router'

export const useBasket = defineStore('basket', () => {
  const router = useRouter()
  return { order: (quantity: number) => router.push(quantity >= 10 ? '/quote' : '/pay') }
})
