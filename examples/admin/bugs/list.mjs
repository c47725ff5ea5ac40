// Each bug replaces `find` with `replace` in `file`. No assertion in `test` looks for the bug, so only `strict`
// can make a test fail. The failure must contain every entry of `report`.
export const bugs = [
  // Errors in handlers
  {
    name: 'handler-calls-missing-method',
    file: 'src/preferences.ts',
    find: 'localStorage.setItem(',
    replace: 'localStorage.set(',
    test: 'tests/login.test.ts',
    report: ['failOnError', 'localStorage.set is not a function'],
  },
  {
    name: 'async-handler-rejects-on-cancel',
    file: 'src/pages/UsersPage.vue',
    find: ".catch(() => 'cancel')",
    replace: '',
    test: 'tests/users-editing.test.ts',
    report: ['failOnError', /^cancel$/m],
  },
  {
    name: 'async-handler-reads-missing-field',
    file: 'src/pages/LoginPage.vue',
    find: 'session.user?.name',
    replace: 'session.user?.profile.name',
    test: 'tests/login.test.ts',
    report: ['failOnError', "Cannot read properties of undefined (reading 'name')", 'LoginPage.vue'],
  },

  // Errors in watchers
  {
    name: 'watcher-calls-missing-method',
    file: 'src/pages/UsersPage.vue',
    find: 'setScrollTop(0)',
    replace: 'scrollToTop()',
    test: 'tests/users-table.test.ts',
    report: ['failOnError', 'scrollToTop is not a function'],
  },
  {
    name: 'watcher-sets-read-only-property',
    file: 'src/App.vue',
    find: 'document.documentElement.lang = language',
    replace: 'navigator.language = language',
    test: 'tests/login.test.ts',
    report: ['failOnError', 'Cannot set property language'],
  },

  // Errors in navigations
  {
    name: 'guard-throws',
    file: 'src/router.ts',
    find: "audit('refused', to.path)",
    replace: "audit('refused', to.redirectedFrom!.path)",
    test: 'tests/header.test.ts',
    report: ['failOnError', "Cannot read properties of undefined (reading 'path')"],
  },
  {
    name: 'after-each-throws',
    file: 'src/router.ts',
    find: "audit('opened', to.path)",
    replace: "audit('opened', to.matched[1].path)",
    test: 'tests/header.test.ts',
    report: ['failOnError', "Cannot read properties of undefined (reading 'path')"],
  },
  {
    name: 'lazy-route-takes-missing-export',
    file: 'src/router.ts',
    find: "import('./pages/SignedOutPage.vue')",
    replace: "import('./pages/SignedOutPage.vue').then((page) => page.SignedOutPage)",
    test: 'tests/header.test.ts',
    report: ['failOnError', /resolve component .*\/signed-out/],
  },
  {
    name: 'lazy-route-throws-as-it-loads',
    file: 'src/pages/SignedOutPage.vue',
    find: '<template>\n  <ElResult',
    replace: `<script lang="ts">
const helpUrl = new URL('/help')
export default { data: () => ({ helpUrl }) }
</script>

<template>
  <ElResult`,
    test: 'tests/header.test.ts',
    report: ['failOnError', 'Invalid URL'],
  },

  // Requests to a wrong URL
  {
    name: 'audit-goes-to-wrong-url',
    file: 'src/api.ts',
    find: "'/audit'",
    replace: "'/audits'",
    test: 'tests/header.test.ts',
    report: ['network:', 'POST http://admin.test/api/audits'],
  },
  {
    name: 'sign-out-goes-to-wrong-url',
    file: 'src/api.ts',
    find: "client.delete('/session')",
    replace: "client.delete('/sessions')",
    test: 'tests/header.test.ts',
    report: ['network:', 'DELETE http://admin.test/api/sessions'],
  },
  {
    name: 'socket-goes-to-wrong-url',
    file: 'src/components/OnlineUsers.vue',
    find: 'new WebSocket(onlineUrl)',
    replace: 'new WebSocket(`${onlineUrl}/users`)',
    test: 'tests/login.test.ts',
    report: ['network:', 'ws://admin.test/api/online/users'],
  },

  // Leaks
  {
    name: 'interval-outlives-component',
    file: 'src/components/SessionCountdown.vue',
    find: 'onUnmounted(() => window.clearInterval(interval))\n',
    replace: '',
    test: 'tests/session-countdown.test.ts',
    report: ['leaks:', /setInterval.*SessionCountdown\.vue/],
  },
  {
    name: 'interval-started-twice',
    file: 'src/components/SessionCountdown.vue',
    find: '  window.clearInterval(interval)\n',
    replace: '',
    test: 'tests/session-countdown.test.ts',
    report: ['leaks:', /setInterval.*SessionCountdown\.vue/],
  },
  {
    name: 'timeout-outlives-component',
    file: 'src/components/SearchBox.vue',
    find: '  window.clearTimeout(timeout)\n})',
    replace: '})',
    test: 'tests/search-box.test.ts',
    report: ['leaks:', /setTimeout.*SearchBox\.vue/],
  },
  {
    name: 'listener-removed-from-wrong-target',
    file: 'src/components/SearchBox.vue',
    find: 'window.removeEventListener',
    replace: 'document.removeEventListener',
    test: 'tests/search-box.test.ts',
    report: ['leaks:', /window\.addEventListener\('keydown'\).*SearchBox\.vue/],
  },
  {
    name: 'listener-removed-without-capture',
    file: 'src/components/SearchBox.vue',
    find: "addEventListener('keydown', focusOnShortcut)",
    replace: "addEventListener('keydown', focusOnShortcut, { capture: true })",
    test: 'tests/search-box.test.ts',
    report: ['leaks:', /window\.addEventListener\('keydown'\).*SearchBox\.vue/],
  },
  {
    name: 'socket-never-closed',
    file: 'src/components/OnlineUsers.vue',
    find: 'socket.close()',
    replace: 'socket.close',
    test: 'tests/online-users.test.ts',
    report: ['leaks:', /WebSocket.*OnlineUsers\.vue/],
  },

  // Props
  {
    name: 'required-prop-missing',
    file: 'src/components/AppHeader.vue',
    find: ':warn-below="60"',
    replace: ':warn-under="60"',
    test: 'tests/header.test.ts',
    report: ['failOnWarn', 'Missing required prop: "warnBelow"'],
  },
  {
    name: 'number-prop-given-as-string',
    file: 'src/components/AppHeader.vue',
    find: ':warn-below="60"',
    replace: 'warn-below="60"',
    test: 'tests/header.test.ts',
    report: ['failOnWarn', 'type check failed for prop "warnBelow"'],
  },
  {
    name: 'library-prop-has-unknown-value',
    file: 'src/pages/UsersPage.vue',
    find: 'type="danger"',
    replace: 'type="error"',
    test: 'tests/users-table.test.ts',
    report: ['failOnWarn', 'prop "type"', '"error"'],
  },

  // Misspelt names
  {
    name: 'emitted-event-misspelt',
    file: 'src/components/SessionCountdown.vue',
    find: "emit('extended')",
    replace: "emit('extend')",
    test: 'tests/session-countdown.test.ts',
    report: ['failOnWarn', 'emitted event "extend"'],
  },
  {
    name: 'action-misspelt',
    file: 'src/components/LanguageSwitch.vue',
    find: 'saveLanguage',
    replace: 'setLanguage',
    test: 'tests/login.test.ts',
    report: ['failOnError', 'setLanguage is not a function'],
  },
  {
    name: 'route-name-misspelt',
    file: 'src/components/AppHeader.vue',
    find: "name: 'signed-out'",
    replace: "name: 'signedOut'",
    test: 'tests/header.test.ts',
    report: ['failOnError', 'No match for', 'signedOut'],
  },
  {
    name: 'route-path-misspelt',
    file: 'src/components/AppHeader.vue',
    find: "{ name: 'signed-out' }",
    replace: "'/signedout'",
    test: 'tests/header.test.ts',
    report: ['failOnWarn', 'No match found', '/signedout'],
  },

  // Unknown components
  {
    name: 'component-not-imported',
    file: 'src/pages/HomePage.vue',
    find: "import RoleTag from '../components/RoleTag.vue'\n",
    replace: '',
    test: 'tests/header.test.ts',
    report: ['failOnWarn', 'Failed to resolve component: RoleTag'],
  },
  {
    name: 'library-component-misspelt',
    file: 'src/App.vue',
    find: '<ElFooter><LanguageSwitch /></ElFooter>',
    replace: '<ElFoot><LanguageSwitch /></ElFoot>',
    test: 'tests/header.test.ts',
    report: ['failOnWarn', 'Failed to resolve component: ElFoot'],
  },
]
