<template>
  <h1>Hello, {{ $store.state.user }}</h1>
  <button @click="$store.dispatch('cart/reorder', $store.state.cart.orderId - 1)">Order again</button>
</template>
