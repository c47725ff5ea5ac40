module.exports = {
  strict: true,
  // Its first overlay adds listeners for the whole page.
  ignoreLeaks: ['@ionic/core'],
  browserApis: { elementSize: { width: 200, height: 100 } },
}
