<script setup lang="ts">
import { onUnmounted, ref } from 'vue'
import { onlineUrl } from '../api'

const names = ref<string[]>([])

const socket = new WebSocket(onlineUrl)
socket.addEventListener('message', (event) => (names.value = JSON.parse(event.data)))
onUnmounted(() => socket.close())
</script>

<template>
  <ElText v-if="names.length" type="success">{{ $t('session.online', { names: names.join(', ') }) }}</ElText>
</template>
