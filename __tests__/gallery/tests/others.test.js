/** @jest-environment-options { "vue": { "browserApis": { "indexedDB": true } } } */
// Libraries that apps use beside a UI library, and that measure elements or keep a connection.
import Dexie, { liveQuery } from 'dexie'
import { FocusTrap } from 'focus-trap-vue'
import { onUnmounted, ref } from 'vue'
import { first, galleryOf, rest, thrice } from './gallery'

const { show } = galleryOf({ components: { FocusTrap } })

thrice('a focus trap', async () => {
  const form = '<form><input hidden><input v-model="name" name="first"></form>'
  await show(`<FocusTrap active :initial-focus="undefined">${form}</FocusTrap>`, { name: '' })
  expect(document.activeElement).toBe(first('[name=first]'))
})

function connect() {
  const db = new Dexie('shop')
  db.version(1).stores({ items: '++id' })
  db.on('populate', (upgrade) => void upgrade.table('items').add({ name: 'seed' }))
  return db
}
const kept = connect()

function useNames() {
  const names = ref('')
  const query = liveQuery(() => kept.items.toArray()).subscribe(
    (items) => (names.value = items.map(({ name }) => name).join()),
  )
  onUnmounted(() => query.unsubscribe())
  return { names }
}

// A browser's own IndexedDB is not put back.
if (!('__vitest_browser__' in globalThis)) {
  thrice('a live query of a connection that a module keeps', async () => {
    await show('<output>{{ names }}</output>', {}, useNames)
    expect(first('output').textContent).toBe('seed')
    await kept.items.add({ name: 'pear' })
    await rest()
    expect(first('output').textContent).toBe('seed,pear')
  })

  thrice('a second connection, which opens first', async () => {
    const other = connect()
    await other.items.add({ name: 'plum' })
    await kept.items.add({ name: 'pear' })
    expect((await other.items.toArray()).map(({ name }) => name)).toEqual(['seed', 'plum', 'pear'])
    await rest()
  })
}
