module.exports = {
  strict: true,
  // Ionic's first overlay, and each of its routers, add listeners for the whole page.
  ignoreLeaks: ['@ionic/core', '@ionic/vue-router'],
  browserApis: { elementSize: { width: 200, height: 100 } },
}
