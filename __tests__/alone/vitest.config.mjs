export default { test: { environment: 'vue', globals: true } }
