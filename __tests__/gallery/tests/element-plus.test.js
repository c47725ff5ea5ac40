import ElementPlus, { ElMessage, ElMessageBox, ElNotification } from 'element-plus'
import 'element-plus/dist/index.css'
import { injectPlugin } from 'vitest-environment-vue'
import { galleryOf } from './gallery'

injectPlugin(() => ElementPlus)
const { dialog, toast, select, menu, link, list } = galleryOf({})

dialog('<el-button @click="isOpen = true">Open</el-button><el-dialog v-model="isOpen">Sure?</el-dialog>')
dialog(
  '<el-button @click="ask">Open</el-button>',
  () => ({ ask: () => void ElMessageBox.confirm('Sure?') }),
  'a message box',
)

toast(() => ElMessage)
toast(() => (message) => ElNotification({ message }), { name: 'a notification' })

select(
  '<el-select v-model="fruit"><el-option v-for="one in fruits" :key="one" :value="one" /></el-select>',
  '.el-select__wrapper',
)

menu(`<el-dropdown trigger="click"><el-button>Actions</el-button><template #dropdown>
  <el-dropdown-menu><el-dropdown-item @click="done = true">Archive</el-dropdown-item></el-dropdown-menu></template></el-dropdown>`)

link('<el-menu router><el-menu-item index="/cart">Cart</el-menu-item></el-menu>')

list(
  '<el-select-v2 v-model="fruit" :options="rows" :props="{ label: \'text\', value: \'id\' }" />',
  '.el-select__wrapper',
)
