<script setup>
defineProps({ text: String })
defineEmits(['picked'])
</script>

<template>
  <i @click="$emit('picked', text)">{{ text }}</i>
</template>
