<script setup lang="ts">
defineProps<{ steps: number }>()
</script>

<template>
  <ul>
    <li><Stairs v-if="steps > 0" :steps="steps - 1" /></li>
  </ul>
</template>
