import { injectPlugin } from 'vitest-environment-vue'
import { ref } from 'vue'
import { createVuetify } from 'vuetify'
import * as components from 'vuetify/components'
import 'vuetify/styles'
import { galleryOf } from './gallery'

injectPlugin(() => createVuetify({ components }))
const { dialog, toast, select, menu, link, list } = galleryOf({ wrap: (app) => `<v-app>${app}</v-app>` })

dialog(`<v-dialog><template #activator="{ props }"><v-btn v-bind="props" text="Open" /></template>
  <v-card text="Sure?" /></v-dialog>`)

toast(
  () => {
    const queue = ref([])
    return Object.assign((text) => queue.value.push(text), { queue })
  },
  { template: '<v-snackbar-queue v-model="say.queue.value" />' },
)

select('<v-select v-model="fruit" :items="fruits" />', '.v-field')

menu(`<v-menu><template #activator="{ props }"><v-btn v-bind="props" text="Actions" /></template>
  <v-list><v-list-item title="Archive" @click="done = true" /></v-list></v-menu>`)

link('<v-btn to="/cart" text="Cart" />')

list('<v-virtual-scroll :items="rows" height="300" v-slot="{ item }">{{ item.text }}</v-virtual-scroll>')
