<script setup lang="ts">
import type { InputInstance } from 'element-plus'
import { onMounted, onUnmounted, ref, useTemplateRef, watch } from 'vue'

const emit = defineEmits<{ search: [text: string] }>()

const input = useTemplateRef<InputInstance>('input')
const text = ref('')
let timeout: number | undefined

watch(text, () => {
  window.clearTimeout(timeout)
  timeout = window.setTimeout(() => emit('search', text.value.trim()), 300)
})

function focusOnShortcut(event: KeyboardEvent) {
  if (event.key !== 'k' || !(event.ctrlKey || event.metaKey)) return
  event.preventDefault()
  input.value?.focus()
}

onMounted(() => window.addEventListener('keydown', focusOnShortcut))
onUnmounted(() => {
  window.removeEventListener('keydown', focusOnShortcut)
  window.clearTimeout(timeout)
})
</script>

<template>
  <ElInput ref="input" v-model="text" type="search" :aria-label="$t('users.search')" placeholder="Ctrl+K" />
</template>
