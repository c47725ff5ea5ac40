module.exports = { strict: true, browserApis: { elementSize: { width: 200, height: 100 } } }
