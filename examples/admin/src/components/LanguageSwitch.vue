<script setup lang="ts">
import { useI18n } from 'vue-i18n'
import { usePreferences } from '../preferences'

const languages = { en: 'English', de: 'Deutsch' }
const { locale } = useI18n()
const preferences = usePreferences()

function choose(language: string) {
  locale.value = language
  preferences.saveLanguage(language)
}
</script>

<template>
  <ElButton
    v-for="(label, code) in languages"
    :key="code"
    link
    :disabled="code === locale"
    @click="choose(code)"
  >
    {{ label }}
  </ElButton>
</template>
