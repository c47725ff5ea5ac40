import { createStore } from 'vuex'
import { cart } from './cart'

export const storeOptions = {
  state: () => ({ user: '' }),
  mutations: {
    signIn(state: { user: string }, name: string) {
      state.user = name
    },
  },
  modules: { cart },
}

export const store = createStore(storeOptions)
