export default { path: '/orders', component: () => import('./Index.vue'), props: { from: 'orders' } }
