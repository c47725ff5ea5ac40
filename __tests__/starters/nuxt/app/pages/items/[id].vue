<script setup lang="ts">
const route = useRoute()
</script>

<template>
  <p>Item {{ route.path }}</p>
</template>
