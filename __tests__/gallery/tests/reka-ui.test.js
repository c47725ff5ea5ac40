import * as reka from 'reka-ui'
import { ref } from 'vue'
import { galleryOf } from './gallery'

const { dialog, toast, select, menu, link, list } = galleryOf({ components: { ...reka } })

dialog(`<DialogRoot><DialogTrigger>Open</DialogTrigger><DialogPortal><DialogOverlay /><DialogContent>
  <DialogTitle>Sure?</DialogTitle><DialogDescription>It is final.</DialogDescription><DialogClose>No</DialogClose>
  </DialogContent></DialogPortal></DialogRoot>`)

toast(
  () => {
    const text = ref('')
    return Object.assign((given) => (text.value = given), { text })
  },
  {
    isAnnounced: true,
    template:
      '<ToastProvider><ToastRoot v-if="say.text.value"><ToastTitle>{{ say.text.value }}</ToastTitle></ToastRoot><ToastViewport /></ToastProvider>',
  },
)

select(
  `<SelectRoot v-model="fruit"><SelectTrigger><SelectValue placeholder="Fruit" /></SelectTrigger>
  <SelectPortal><SelectContent position="popper"><SelectViewport>
  <SelectItem v-for="one in fruits" :key="one" :value="one"><SelectItemText>{{ one }}</SelectItemText></SelectItem>
  </SelectViewport></SelectContent></SelectPortal></SelectRoot>`,
  '[role=combobox]',
)

menu(`<DropdownMenuRoot><DropdownMenuTrigger>Actions</DropdownMenuTrigger><DropdownMenuPortal><DropdownMenuContent>
  <DropdownMenuItem @select="done = true">Archive</DropdownMenuItem></DropdownMenuContent></DropdownMenuPortal></DropdownMenuRoot>`)

link(`<NavigationMenuRoot><NavigationMenuList><NavigationMenuItem><NavigationMenuLink as-child>
  <RouterLink to="/cart">Cart</RouterLink></NavigationMenuLink></NavigationMenuItem></NavigationMenuList></NavigationMenuRoot>`)

list(`<ListboxRoot><ListboxContent style="height: 300px; overflow: auto">
  <ListboxVirtualizer v-slot="{ option }" :options="rows" :text-content="(row) => row.text">
  <ListboxItem :value="option">{{ option.text }}</ListboxItem></ListboxVirtualizer></ListboxContent></ListboxRoot>`)
