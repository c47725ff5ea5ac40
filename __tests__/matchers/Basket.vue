<script setup>
import { useRouter } from 'vue-router'
import { useStore } from 'vuex'

defineProps({ owner: String })
const emit = defineEmits(['picked', 'paid'])
const router = useRouter()
const store = useStore()

function pick(fruit) {
  emit('picked', fruit)
  store.commit('cart/add', fruit)
  store.dispatch('cart/save', fruit)
  return router.push({ name: 'item', params: { id: fruit.id } })
}

function pay() {
  emit('paid')
  return router.push('/admin')
}

defineExpose({ pick, pay })
</script>

<template>
  <button @click="router.push('/closed')" />
</template>
