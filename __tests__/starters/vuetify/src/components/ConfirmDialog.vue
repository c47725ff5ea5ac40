<script setup lang="ts">
import { useCounterStore } from '@/stores/counter'

defineEmits<{ confirmed: [] }>()
const counter = useCounterStore()
</script>

<template>
  <v-dialog>
    <template #activator="{ props }">
      <v-btn v-bind="props" text="Open" />
    </template>
    <v-card title="Are you sure?">
      <v-btn id="confirm" text="Yes" @click="$emit('confirmed')" />
      <v-btn id="count" text="Count" @click="counter.increment()" />
      <v-btn id="about" text="About" to="/about" />
    </v-card>
  </v-dialog>
</template>
