<script setup lang="ts">
import { useRouter } from 'vue-router'
import { useCounterStore } from '@/stores/counter'

const emit = defineEmits<{ counted: [count: number] }>()
const counter = useCounterStore()
const router = useRouter()

function count() {
  counter.increment()
  emit('counted', counter.count)
  if (counter.count === 2) router.push({ name: 'about' })
}
</script>

<template>
  <button @click="count">Count: {{ counter.count }}</button>
</template>
