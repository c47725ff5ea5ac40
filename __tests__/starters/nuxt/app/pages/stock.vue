<script setup lang="ts">
definePageMeta({ layout: 'office' })
useHead({ title: 'Stock' })
const { data } = await useFetch<number>('/api/stock')
if (data.value === 0) throw createError({ statusCode: 410, message: 'Sold out' })
if (data.value === -1) throw new RangeError('Less than none')
if (data.value === 100) await navigateTo('/login')
</script>

<template>
  <p>{{ data }} left <NuxtLink to="/items/1">Item</NuxtLink></p>
</template>
