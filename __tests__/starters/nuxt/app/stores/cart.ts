export const useCart = defineStore('cart', () => {
  const items = ref<number[]>([])
  const count = computed(() => items.value.length)
  return { items, count, add: (id: number) => void items.value.push(id) }
})

export const useTheme = defineStore('theme', () => {
  const name = ref('plain')
  const isDark = computed(() => name.value === 'dark')
  return { name, isDark, icon: computed(() => (isDark.value ? 'moon' : 'sun')) }
})
