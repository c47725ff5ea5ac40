<script setup>
defineProps({ from: { type: String, default: 'nowhere' } })
</script>

<template>
  <p>users from {{ from }}</p>
</template>
