/** Has a router give each app an object of its own. It adds no hook. */
export function provideSession(router) {
  const { install } = router
  router.install = (app) => (app.provide('session', {}), install.call(router, app))
  return router
}
