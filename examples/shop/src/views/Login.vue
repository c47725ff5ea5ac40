<script setup lang="ts">
import { useRoute, useRouter } from 'vue-router'
import { useStore } from 'vuex'
import LoginForm from '../components/LoginForm.vue'

const route = useRoute()
const router = useRouter()
const store = useStore()

function signIn({ name }: { name: string }) {
  store.commit('signIn', name)
  router.replace(String(route.query.next ?? '/'))
}
</script>

<template>
  <LoginForm @submit="signIn" />
</template>
