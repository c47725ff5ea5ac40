import naive, { createDiscreteApi, useMessage } from 'naive-ui'
import { injectPlugin } from 'vitest-environment-vue'
import { h } from 'vue'
import { RouterLink } from 'vue-router'
import { galleryOf } from './gallery'

injectPlugin(() => naive)
const { dialog, toast, select, menu, link, list } = galleryOf({
  wrap: (app) => `<n-message-provider>${app}</n-message-provider>`,
})

let made
const onFirstUse = () => (made ??= createDiscreteApi(['message', 'dialog']))
const onLoad = createDiscreteApi(['notification'])

dialog(
  '<n-button @click="isOpen = true">Open</n-button><n-modal v-model:show="isOpen"><n-card role="dialog">Sure?</n-card></n-modal>',
)
dialog(
  '<n-button @click="ask">Open</n-button>',
  () => ({ ask: () => onFirstUse().dialog.warning({ content: 'Sure?' }) }),
  'a dialog outside any app',
)

toast(() => useMessage().success)
toast(() => (text) => onFirstUse().message.success(text), { name: 'a message outside any app' })
toast(() => (content) => onLoad.notification.info({ content }), { name: 'a notification outside any app' })

select(
  '<n-select v-model:value="fruit" :options="fruits.map((value) => ({ value, label: value }))" />',
  '.n-base-selection',
)

menu(
  `<n-dropdown trigger="click" :options="[{ key: 'a', label: 'Archive' }]" @select="done = true"><n-button>Actions</n-button></n-dropdown>`,
)

link('<n-menu :options />', () => ({
  options: [{ key: 'cart', label: () => h(RouterLink, { to: '/cart' }, () => 'Cart') }],
}))

list(
  '<n-virtual-list :items="rows" :item-size="40" key-field="id" style="height: 300px" v-slot="{ item }"><p :key="item.id">{{ item.text }}</p></n-virtual-list>',
)
