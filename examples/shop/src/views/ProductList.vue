<script setup lang="ts">
import { useStore } from 'vuex'
import { products } from '../products'

const store = useStore()
</script>

<template>
  <ul>
    <li v-for="product in products" :key="product.id">
      {{ product.name }}, €{{ product.price }}
      <button :name="product.name" @click="store.commit('cart/add', product)">Add</button>
    </li>
  </ul>
</template>
