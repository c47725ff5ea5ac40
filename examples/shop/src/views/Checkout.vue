<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { useStore } from 'vuex'

const emit = defineEmits<{ paid: [receipt: { total: number }] }>()
const router = useRouter()
const store = useStore()
const total = computed<number>(() => store.getters['cart/total'])

function pay() {
  const id = store.state.cart.orderId
  emit('paid', { total: total.value })
  store.commit('cart/clear')
  router.push({ name: 'receipt', params: { id } })
}
</script>

<template>
  <button :disabled="store.state.cart.items.length === 0" @click="pay">Pay €{{ total }}</button>
</template>
