<script setup lang="ts">
const { data } = await useFetch<number>('/api/stock')
const isSeen = ref(false)
const root = useTemplateRef('root')
onMounted(() => new IntersectionObserver(() => (isSeen.value = true)).observe(root.value!))
</script>

<template>
  <p ref="root">{{ data }} left{{ isSeen ? ', seen' : '' }}</p>
</template>
