<script setup lang="ts">
import { useStore } from 'vuex'
import WishButton from '../components/WishButton.vue'
import { products } from '../products'

const store = useStore()
</script>

<template>
  <ul>
    <li v-for="product in products" :key="product.id">
      {{ product.name }}, €{{ product.price }}
      <button :name="product.name" @click="store.commit('cart/add', product)">Add</button>
      <WishButton :product="product" />
    </li>
  </ul>
</template>
