<script setup lang="ts">
import { useQuasar } from 'quasar'
import { useCounterStore } from '@/stores/example-store'

const emit = defineEmits<{ counted: [count: number] }>()
const { message = 'Counted' } = defineProps<{ message?: string }>()
const store = useCounterStore()
const quasar = useQuasar()

function count() {
  store.increment()
  emit('counted', store.counter)
  quasar.notify(message)
}
</script>

<template>
  <q-btn label="Count" @click="count" />
</template>
