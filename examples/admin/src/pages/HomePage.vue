<script setup lang="ts">
import RoleTag from '../components/RoleTag.vue'
import { useSession } from '../session'

const session = useSession()
</script>

<template>
  <section v-if="session.user">
    <h1>{{ $t('home.greeting', { name: session.user.name }) }}</h1>
    <p><RoleTag :role="session.user.role" /></p>
    <RouterLink v-if="session.user.role === 'admin'" to="/users">{{ $t('home.manage') }}</RouterLink>
  </section>
</template>
