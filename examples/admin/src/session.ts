import { defineStore } from 'pinia'
import { ref } from 'vue'
import { api, type Credentials, type User } from './api'

const sessionLength = 15 * 60_000

export const useSession = defineStore('session', () => {
  const user = ref<User | null>(null)
  const expiresAt = ref(0)

  async function signIn(credentials: Credentials) {
    user.value = await api.signIn(credentials)
    expiresAt.value = Date.now() + sessionLength
  }

  async function extend() {
    await api.extendSession()
    expiresAt.value = Date.now() + sessionLength
  }

  function signOut() {
    user.value = null
    // If the server cannot be reached, its session expires by itself.
    api.signOut().catch(() => {})
  }

  return { user, expiresAt, signIn, extend, signOut }
})
