<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { useRouter } from 'vue-router'
import { useSession } from '../session'
import OnlineUsers from './OnlineUsers.vue'
import SessionCountdown from './SessionCountdown.vue'

const router = useRouter()
const session = useSession()

function signOut() {
  session.signOut()
  router.push({ name: 'signed-out' })
}
</script>

<template>
  <ElHeader class="toolbar">
    <RouterLink :to="{ name: 'home' }">{{ $t('home.title') }}</RouterLink>
    <RouterLink :to="{ name: 'users' }">{{ $t('users.title') }}</RouterLink>
    <OnlineUsers />
    <SessionCountdown
      :warn-below="60"
      @expired="signOut"
      @extended="ElMessage.success($t('session.extended'))"
    />
    <ElButton @click="signOut">{{ $t('session.signOut') }}</ElButton>
  </ElHeader>
</template>
