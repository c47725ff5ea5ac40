<script setup vapor>
const model = defineModel()
</script>

<template>
  <label>Name</label>
  <input v-model="model" />
  <b v-if="!model">Required</b>
</template>
