<script setup vapor>
import { onMounted, onUnmounted } from 'vue'

const { when, work, undo } = defineProps({ when: String, work: Function, undo: Function })
if (when === 'setup') work()
if (when === 'mounted') onMounted(() => work())
onUnmounted(() => undo?.())
</script>

<template>
  <button @click="work()">{{ when === 'render' ? work() : 'Go' }}</button>
</template>
