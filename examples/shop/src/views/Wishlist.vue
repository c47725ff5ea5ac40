<script setup lang="ts">
import { ref } from 'vue'
import { useWishlist } from '../wishlist'

const wishlist = useWishlist()
const link = ref('')

async function share() {
  link.value = await wishlist.share()
}
</script>

<template>
  <h1>Wishes worth €{{ wishlist.total }}</h1>
  <ul>
    <li v-for="item in wishlist.items" :key="item.id">{{ item.name }}</li>
  </ul>
  <button @click="share">Share</button>
  <output>{{ link }}</output>
</template>
