import * as quasar from 'quasar'
import 'quasar/dist/quasar.css'
import { injectPlugin } from 'vitest-environment-vue'
import { galleryOf } from './gallery'

const { Dialog, Loading, Notify, Quasar, useQuasar } = quasar
injectPlugin(() => [Quasar, { components: quasar, directives: quasar, plugins: { Dialog, Loading, Notify } }])
const { dialog, toast, select, menu, link, list } = galleryOf({})

dialog(
  '<q-btn label="Open" @click="isOpen = true" /><q-dialog v-model="isOpen"><q-card>Sure?</q-card></q-dialog>',
)
dialog(`<q-btn label="Open" @click="$q.dialog({ message: 'Sure?' })" />`, undefined, 'a dialog of the plugin')

toast(() => useQuasar().notify)

toast(() => (message) => Loading.show({ message }), { name: 'a loading screen' })

select('<q-select v-model="fruit" :options="fruits" />', '.q-field__control')

menu(`<q-btn label="Actions"><q-menu><q-list>
  <q-item v-close-popup clickable @click="done = true">Archive</q-item></q-list></q-menu></q-btn>`)

link('<q-btn to="/cart" label="Cart" />')

list(
  '<q-virtual-scroll :items="rows" style="height: 300px" v-slot="{ item }"><q-item :key="item.id">{{ item.text }}</q-item></q-virtual-scroll>',
)
