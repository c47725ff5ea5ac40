<script setup lang="ts">
import { useRouter } from 'vue-router'
import type { Product } from '../products'
import { useWishlist } from '../wishlist'

const props = defineProps<{ product: Product }>()
const emit = defineEmits<{ saved: [saved: { count: number }] }>()
const wishlist = useWishlist()
const router = useRouter()

function save() {
  wishlist.add(props.product)
  emit('saved', { count: wishlist.items.length })
  router.push('/wishlist')
}
</script>

<template>
  <button @click="save">Save for later</button>
</template>
