import { createI18n } from 'vue-i18n'
import { de } from './locales/de'
import { en } from './locales/en'

export function createAppI18n() {
  return createI18n({ legacy: false, locale: 'en', fallbackLocale: 'en', messages: { en, de } })
}
