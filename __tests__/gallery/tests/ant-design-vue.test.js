import Antd, { message, Modal, notification } from 'ant-design-vue'
import { injectPlugin } from 'vitest-environment-vue'
import { galleryOf } from './gallery'

injectPlugin(() => Antd)
const { dialog, toast, select, menu, link, list } = galleryOf({})

dialog('<a-button @click="isOpen = true">Open</a-button><a-modal v-model:open="isOpen">Sure?</a-modal>')
dialog(
  '<a-button @click="ask">Open</a-button>',
  () => ({ ask: () => Modal.confirm({ title: 'Sure?' }) }),
  'Modal.confirm',
)

toast(() => (text) => void message.success(text))
toast(
  (round) => (text) => notification.open({ message: text, placement: round > 1 ? 'topLeft' : 'topRight' }),
  { name: 'a notification' },
)

select(
  '<a-select v-model:value="fruit" :options="fruits.map((value) => ({ value }))" style="width: 200px" />',
  '.ant-select-selector',
)

menu(`<a-dropdown :trigger="['click']"><a-button>Actions</a-button><template #overlay>
  <a-menu @click="done = true"><a-menu-item key="a">Archive</a-menu-item></a-menu></template></a-dropdown>`)

link('<a-menu><a-menu-item key="cart"><router-link to="/cart">Cart</router-link></a-menu-item></a-menu>')

list(`<a-tree :tree-data="rows" :field-names="{ key: 'id', title: 'text' }" :height="300" />`)
