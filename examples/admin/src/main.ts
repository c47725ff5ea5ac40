import { VueQueryPlugin } from '@tanstack/vue-query'
import ElementPlus from 'element-plus'
import 'element-plus/dist/index.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { createAppI18n } from './i18n'
import { createQueryClient } from './query-client'
import { router } from './router'

createApp(App)
  .use(createPinia())
  .use(router)
  .use(createAppI18n())
  .use(ElementPlus)
  .use(VueQueryPlugin, { queryClient: createQueryClient() })
  .mount('#app')
