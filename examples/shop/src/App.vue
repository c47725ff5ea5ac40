<template>
  <nav>
    <RouterLink to="/">Shop</RouterLink>
    <RouterLink to="/checkout">Cart ({{ $store.state.cart.items.length }})</RouterLink>
    <RouterLink to="/wishlist">Wishlist</RouterLink>
    <RouterLink to="/account">Account</RouterLink>
  </nav>
  <main><RouterView /></main>
</template>
