export default defineAppConfig({ theme: { name: 'light' } })
