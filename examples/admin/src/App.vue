<script setup lang="ts">
import en from 'element-plus/es/locale/lang/en'
import { shallowRef, watch } from 'vue'
import { useI18n } from 'vue-i18n'
import AppHeader from './components/AppHeader.vue'
import LanguageSwitch from './components/LanguageSwitch.vue'
import { usePreferences } from './preferences'
import { useSession } from './session'

const session = useSession()
const { locale } = useI18n()
const elementLocale = shallowRef(en)

watch(locale, async (language) => {
  document.documentElement.lang = language
  elementLocale.value = language === 'de' ? (await import('element-plus/es/locale/lang/de')).default : en
})
locale.value = usePreferences().language
</script>

<template>
  <ElConfigProvider :locale="elementLocale">
    <AppHeader v-if="session.user" />
    <ElMain><RouterView /></ElMain>
    <ElFooter><LanguageSwitch /></ElFooter>
  </ElConfigProvider>
</template>

<style>
body {
  font-family: system-ui, sans-serif;
}
.toolbar {
  display: flex;
  align-items: center;
  gap: 1rem;
}
</style>
