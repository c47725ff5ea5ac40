<script setup lang="ts">
defineProps<{ error: { statusCode: number } }>()
</script>

<template>
  <h1>Error {{ error.statusCode }}</h1>
  <button @click="clearError({ redirect: '/' })">Back</button>
</template>
