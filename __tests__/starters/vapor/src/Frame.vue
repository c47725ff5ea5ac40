<script setup vapor>
import Badge from './Badge.vue'

const Pass = {
  name: 'Pass',
  render() {
    return this.$slots.default()
  },
}
defineProps({ isOpen: Boolean })
</script>

<template>
  <div v-if="isOpen" class="open">
    <Pass><u>passed</u></Pass>
    <Teleport to="body"><s>far</s></Teleport>
  </div>
  <Suspense v-else><Badge text="waited" /></Suspense>
</template>
