// An app that is heavy to import: Vite compiles all of Vuetify, and each page takes its parts from a barrel.

const PARTS = 120
const icons = ['Bell', 'Book', 'Camera', 'Check', 'Clock', 'Cloud', 'Flag', 'Folder', 'Gift', 'Heart']
const parts = Array.from({ length: PARTS }, (_, at) => at + 1)

const setup = `import { config } from '@vue/test-utils'
import { createVuetify } from 'vuetify'
import * as components from 'vuetify/components'
import * as directives from 'vuetify/directives'

globalThis.ResizeObserver ??= class {
  observe() {}
  unobserve() {}
  disconnect() {}
}

config.global.plugins.push(createVuetify({ components, directives }))
`

const part = (n, icon = icons[n % icons.length]) => `<script setup lang="ts">
import { ${icon} } from '@lucide/vue'
import { computed } from 'vue'
import { formatPrice } from '../../format-price'

const props = defineProps<{ title: string; price: number }>()
const emit = defineEmits<{ pick: [title: string] }>()
const label = computed(() => (props.price > 0 ? formatPrice(props.price) : 'Free'))
</script>

<template>
  <v-card class="part part-${n}">
    <v-card-title><${icon} :size="16" /> {{ title }}</v-card-title>
    <v-chip class="price">{{ label }}</v-chip>
    <v-btn class="pick" @click="emit('pick', title)">Pick</v-btn>
  </v-card>
</template>

<style scoped>
.part-${n} { margin: ${n % 8}px; }
</style>
`

const page = (n, [first, second] = [(n % PARTS) + 1, ((n + 60) % PARTS) + 1]) => `<script setup lang="ts">
import { ref } from 'vue'
import { Part${first}, Part${second} } from '../parts'

const name = ref('')
const picked = ref<string[]>([])
</script>

<template>
  <v-container>
    <h1>Page ${n}</h1>
    <v-text-field v-model="name" label="Name" />
    <Part${first} :title="name || 'First'" :price="${n}00" @pick="picked.push($event)" />
    <Part${second} title="Second" :price="0" @pick="picked.push($event)" />
    <v-alert v-if="picked.length" class="picked" :text="picked.join(', ')" />
  </v-container>
</template>
`

const tests = (n) => `import { mount } from '@vue/test-utils'
import Page from '../../src/heavy/pages/Page${n}.vue'

test('has a title', () => {
  expect(mount(Page).get('h1').text()).toBe('Page ${n}')
})

test('shows each price beside an icon', () => {
  const wrapper = mount(Page)
  expect(wrapper.findAll('.price').map((chip) => chip.text())).toEqual(['$${n}.00', 'Free'])
  expect(wrapper.findAll('.part svg')).toHaveLength(2)
})

test('names the first part', async () => {
  const wrapper = mount(Page)
  await wrapper.get('input').setValue('Lamp')
  expect(wrapper.get('.v-card-title').text()).toBe('Lamp')
})

test('lists what was picked', async () => {
  const wrapper = mount(Page)
  for (const button of wrapper.findAll('.pick')) await button.trigger('click')
  expect(wrapper.get('.picked').text()).toBe('First, Second')
})
`

export const heavyTestsPerFile = 4

/** The app's files by path. */
export function generateHeavyApp(fileCount) {
  const barrel = parts.map((n) => `export { default as Part${n} } from './Part${n}.vue'\n`).join('')
  const files = { 'tests/set-up-vuetify.ts': setup, 'src/heavy/parts/index.ts': barrel }
  for (const n of parts) files[`src/heavy/parts/Part${n}.vue`] = part(n)
  for (let n = 1; n <= fileCount; n++) {
    files[`src/heavy/pages/Page${n}.vue`] = page(n)
    files[`tests/heavy/page-${n}.test.ts`] = tests(n)
  }
  return files
}
