// The app under test. Its tests use nothing of ours, so that both sides of a comparison run the same files.
import { generateHeavyApp, heavyTestsPerFile } from './generate-heavy-app.mjs'

const shared = {
  'src/types.ts': `export interface Item {
  id: number
  name: string
  price: number
}
`,

  'src/format-price.ts': `export function formatPrice(cents: number): string {
  return '$' + (cents / 100).toFixed(2)
}
`,

  'src/store.ts': `import { createStore } from 'vuex'
import type { Item } from './types'

interface Cart {
  items: Item[]
}

export function makeStore() {
  return createStore<{ cart: Cart }>({
    modules: {
      cart: {
        namespaced: true,
        state: (): Cart => ({ items: [] }),
        getters: { total: (cart: Cart) => cart.items.reduce((sum, item) => sum + item.price, 0) },
        mutations: { add: (cart: Cart, item: Item) => void cart.items.push(item) },
        actions: { buy: async ({ commit }, item: Item) => commit('add', item) },
      },
    },
  })
}
`,

  'src/router.ts': `import { createMemoryHistory, createRouter } from 'vue-router'

const Page = { render: () => null }

export function makeRouter() {
  return createRouter({
    history: createMemoryHistory(),
    routes: [
      { path: '/', component: Page },
      { path: '/checkout', name: 'checkout', component: Page },
      { path: '/items/:id', name: 'item', component: Page },
    ],
  })
}
`,

  'src/BaseButton.vue': `<script setup lang="ts">
withDefaults(defineProps<{ tone?: 'plain' | 'primary'; disabled?: boolean }>(), { tone: 'plain' })
</script>

<template>
  <button type="button" :class="['button', tone]" :disabled="disabled"><slot /></button>
</template>

<style scoped>
.primary { font-weight: bold; }
</style>
`,
}

const row = (n) => `<script setup lang="ts">
import { computed } from 'vue'
import BaseButton from '../BaseButton.vue'
import { formatPrice } from '../format-price'
import type { Item } from '../types'

const props = defineProps<{ item: Item }>()
const emit = defineEmits<{ buy: [item: Item] }>()
const price = computed(() => formatPrice(props.item.price))
</script>

<template>
  <li class="row row-${n}">
    <RouterLink :to="{ name: 'item', params: { id: item.id } }">{{ item.name }}</RouterLink>
    <span class="price">{{ price }}</span>
    <BaseButton class="buy" @click="emit('buy', item)">Buy</BaseButton>
  </li>
</template>
`

const list = (n) => `<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useStore } from 'vuex'
import BaseButton from '../BaseButton.vue'
import { formatPrice } from '../format-price'
import type { Item } from '../types'
import ItemRow from './ItemRow.vue'

const props = defineProps<{ items: Item[] }>()
const emit = defineEmits<{ bought: [id: number] }>()
const router = useRouter()
const store = useStore()

const search = ref('')
const shown = computed(() => props.items.filter((item) => item.name.includes(search.value)))
const total = computed<number>(() => store.getters['cart/total'])

async function buy(item: Item): Promise<void> {
  await store.dispatch('cart/buy', item)
  emit('bought', item.id)
}
</script>

<template>
  <section>
    <h1>Aisle ${n}</h1>
    <input v-model="search" placeholder="Search" />
    <ul v-if="shown.length">
      <ItemRow v-for="item in shown" :key="item.id" :item="item" @buy="buy" />
    </ul>
    <p v-else class="empty">Nothing found</p>
    <output :style="{ color: total ? 'green' : 'gray' }">{{ formatPrice(total) }}</output>
    <BaseButton class="pay" tone="primary" :disabled="!total" @click="router.push({ name: 'checkout' })">
      Pay
    </BaseButton>
  </section>
</template>

<style scoped>
.empty { color: gray; }
</style>
`

const componentTests = (n) => `import { flushPromises, mount } from '@vue/test-utils'
import ItemList from '../../src/aisle-${n}/ItemList.vue'
import { makeRouter } from '../../src/router'
import { makeStore } from '../../src/store'
import type { Item } from '../../src/types'

const items: Item[] = ['apple', 'apricot', 'fig', 'pear', 'plum'].map((name, index) => ({
  id: index + 1,
  name,
  price: 100 * (index + 1),
}))

async function open() {
  const router = makeRouter()
  const store = makeStore()
  await router.push('/')
  const wrapper = mount(ItemList, { props: { items }, global: { plugins: [router, store] } })
  return { router, store, wrapper }
}

describe('aisle ${n}', () => {
  test('has a title', async () => {
    const { wrapper } = await open()
    expect(wrapper.get('h1').text()).toBe('Aisle ${n}')
  })

  test('lists each item with its price', async () => {
    const { wrapper } = await open()
    expect(wrapper.findAll('.row')).toHaveLength(5)
    expect(wrapper.get('.price').html()).toContain('$1.00')
  })

  test('filters by name', async () => {
    const { wrapper } = await open()
    await wrapper.get('input').setValue('ap')
    expect(wrapper.findAll('a').map((link) => link.text())).toEqual(['apple', 'apricot'])
  })

  test('says when there is nothing', async () => {
    const { wrapper } = await open()
    await wrapper.setProps({ items: [] })
    expect(wrapper.find('.empty').exists()).toBe(true)
  })

  test('puts an item in the cart', async () => {
    const { store, wrapper } = await open()
    await wrapper.get('.buy').trigger('click')
    expect(store.state.cart.items).toEqual([items[0]])
  })

  test('announces a purchase', async () => {
    const { wrapper } = await open()
    await wrapper.get('.buy').trigger('click')
    await flushPromises()
    expect(wrapper.emitted('bought')).toEqual([[1]])
  })

  test('links to an item', async () => {
    const { router, wrapper } = await open()
    await wrapper.get('a').trigger('click')
    await flushPromises()
    expect(router.currentRoute.value.fullPath).toBe('/items/1')
  })

  test('goes to the checkout', async () => {
    const { router, wrapper } = await open()
    await wrapper.get('.buy').trigger('click')
    await wrapper.get('.pay').trigger('click')
    await flushPromises()
    expect(router.currentRoute.value.name).toBe('checkout')
  })
})
`

const plainTests = (n) => `import { formatPrice } from '../../src/format-price'

test.each([1, 2, 3, 4, 5, 6, 7, 8])('formats %i cents', (cents: number) => {
  expect(formatPrice(${n}00 + cents)).toBe('$${n}.0' + cents)
})
`

const mountCount = 2000

const manyMounts = (imports, mountAndCheck) => `import { mount } from '@vue/test-utils'
import ItemList from '../../src/aisle-1/ItemList.vue'
${imports}

const items = [{ id: 1, name: 'apple', price: 100 }]

for (let run = 0; run < ${mountCount}; run++) {
  test('mount ' + run, async () => {
${mountAndCheck}
  })
}
`

// The one comparison whose sides differ, as the router, the store and the unmount are what it weighs.
const mounts = {
  'tests/mounts-by-hand/mounts.test.ts': manyMounts(
    `import { makeRouter } from '../../src/router'
import { makeStore } from '../../src/store'`,
    `    const router = makeRouter()
    await router.push('/')
    const wrapper = mount(ItemList, { props: { items }, global: { plugins: [router, makeStore()] } })
    expect(wrapper.get('output').text()).toBe('$0.00')
    wrapper.unmount()`,
  ),
  'tests/mounts-supplied/mounts.test.ts': manyMounts(
    `import { mockStore } from 'vitest-environment-vue'`,
    `    mockStore({ getters: { 'cart/total': 0 } })
    const wrapper = mount(ItemList, { props: { items } })
    expect(wrapper.get('output').text()).toBe('$0.00')`,
  ),
}

export const testsPerFile = 8

const plainFileCount = (fileCount) => Math.ceil(fileCount / 5)

export function countTests(suite, fileCount) {
  if (suite.startsWith('mounts')) return mountCount
  if (suite === 'heavy') return heavyTestsPerFile * fileCount
  return testsPerFile * (suite === 'plain' ? plainFileCount(fileCount) : fileCount)
}

/** The app's files by path. Each suite is a folder of tests/. */
export function generateApp(fileCount) {
  const files = { ...shared, ...mounts, ...generateHeavyApp(fileCount) }
  for (let n = 1; n <= fileCount; n++) {
    files[`src/aisle-${n}/ItemRow.vue`] = row(n)
    files[`src/aisle-${n}/ItemList.vue`] = list(n)
    files[`tests/components/aisle-${n}.test.ts`] = componentTests(n)
    if (n <= plainFileCount(fileCount)) files[`tests/plain/price-${n}.test.ts`] = plainTests(n)
  }
  return files
}
