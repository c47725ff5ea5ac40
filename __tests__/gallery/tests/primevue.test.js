import Aura from '@primeuix/themes/aura'
import Button from 'primevue/button'
import PrimeVue from 'primevue/config'
import Dialog from 'primevue/dialog'
import Menu from 'primevue/menu'
import Select from 'primevue/select'
import Toast from 'primevue/toast'
import ToastService from 'primevue/toastservice'
import { useToast } from 'primevue/usetoast'
import VirtualScroller from 'primevue/virtualscroller'
import { injectPlugin } from 'vitest-environment-vue'
import { galleryOf } from './gallery'

injectPlugin(() => [PrimeVue, { theme: { preset: Aura } }])
injectPlugin(() => ToastService)
const { dialog, toast, select, menu, link, list } = galleryOf({
  components: { Button, Dialog, Menu, Select, Toast, VirtualScroller },
})

dialog('<Button @click="isOpen = true">Open</Button><Dialog v-model:visible="isOpen" modal>Sure?</Dialog>')

toast(
  () => {
    const service = useToast()
    return (summary) => service.add({ summary, life: 3000 })
  },
  { template: '<Toast />' },
)

select('<Select v-model="fruit" :options="fruits" />', '[role=combobox]')

menu(`<Button @click="$refs.menu.toggle($event)">Actions</Button>
  <Menu ref="menu" popup :model="[{ label: 'Archive', command: () => (done = true) }]" />`)

link('<Button as="router-link" to="/cart">Cart</Button>')

list(`<VirtualScroller :items="rows" :item-size="50" style="width: 200px; height: 300px">
  <template #item="{ item }"><div style="height: 50px">{{ item.text }}</div></template></VirtualScroller>`)
