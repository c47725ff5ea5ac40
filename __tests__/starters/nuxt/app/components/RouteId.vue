<template>
  <p>{{ $route.path }}</p>
</template>
