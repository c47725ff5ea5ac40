export default { path: '/users', component: () => import('./Index.vue'), props: { from: 'users' } }
