<script setup lang="ts">
defineProps<{ id: string }>()
</script>

<template>
  <p>Thank you for order {{ id }}.</p>
</template>
