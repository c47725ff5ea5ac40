import { defineStore } from 'pinia'

export const usePreferences = defineStore('preferences', {
  state: () => ({ language: localStorage.getItem('language') ?? 'en' }),
  actions: {
    saveLanguage(language: string) {
      this.language = language
      localStorage.setItem('language', language)
    },
  },
})
