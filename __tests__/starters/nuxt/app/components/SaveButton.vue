<script setup lang="ts">
const { to = '/items/7' } = defineProps<{ to?: string }>()
const emit = defineEmits<{ saved: [id: number] }>()
const cart = useCart()

function save() {
  cart.add(7)
  emit('saved', 7)
  navigateTo(to)
}
</script>

<template>
  <button @click="save">Save ({{ cart.count }})</button>
</template>
