import * as headless from '@headlessui/vue'
import { galleryOf } from './gallery'

const { dialog, select, menu, link } = galleryOf({ components: { ...headless } })

dialog(`<button @click="isOpen = true">Open</button><Dialog :open="isOpen" @close="isOpen = $event"><DialogPanel>
  <DialogTitle>Sure?</DialogTitle><button @click="isOpen = false">No</button></DialogPanel></Dialog>`)

select(
  `<Listbox v-model="fruit"><ListboxButton>Fruit</ListboxButton><ListboxOptions>
  <ListboxOption v-for="one in fruits" :key="one" :value="one">{{ one }}</ListboxOption></ListboxOptions></Listbox>`,
  '[aria-haspopup]',
)

menu(`<Menu><MenuButton>Actions</MenuButton><MenuItems>
  <MenuItem><button @click="done = true">Archive</button></MenuItem></MenuItems></Menu>`)

link(
  '<Menu><MenuItems static><MenuItem><RouterLink to="/cart">Cart</RouterLink></MenuItem></MenuItems></Menu>',
)

// Version 1.7.23 ignores the `virtual` prop of its Combobox, in a browser too.
