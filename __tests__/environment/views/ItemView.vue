<script setup lang="ts">
defineProps<{ id?: string }>()
</script>

<template>
  <p>item {{ id }}</p>
</template>

<style scoped>
p {
  margin: 0;
}
</style>
