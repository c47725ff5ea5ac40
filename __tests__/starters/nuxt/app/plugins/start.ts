export default defineNuxtPlugin(() => {
  useState('greeting', () => 'Hello')
  useTheme().name = 'light'
})
