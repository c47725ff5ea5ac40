<script setup>
defineProps({ from: { type: String, default: 'nowhere' } })
</script>

<template>
  <p>orders from {{ from }}</p>
</template>
