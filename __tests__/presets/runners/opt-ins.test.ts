import { prelude, underBothRunners, withOptions } from './scenarios'

underBothRunners({
  files: {
    'leftovers.test.js': `${withOptions({ cleanup: { listeners: true, watchers: true } })}${prelude}
      import { defineStore } from 'pinia'
      import { computed, effectScope, nextTick, ref, watch, watchEffect } from 'vue'
      const shared = ref(0)
      let heard, double
      addEventListener('online', () => heard.push('file'))
      const lasting = mount({ setup: () => ({ shared }), components: { Late: { props: ['n'], template: '{{ n }}' } }, template: '<Late v-if="shared" :n="shared" />' })
      for (const round of [1, 2]) test('listeners and watchers end with their test, and nothing else does', async () => {
        heard = []
        double ??= computed(() => shared.value * 2)
        window.addEventListener('online', () => heard.push('window'))
        await wait(1)
        document.addEventListener('online', () => heard.push('document'), true)
        watch(shared, () => heard.push('watch'))
        effectScope().run(() => watchEffect(() => shared.value >= round && heard.push('effect')))
        document.dispatchEvent(new Event('online', { bubbles: true }))
        shared.value++
        await nextTick()
        expect(heard).toEqual(['document', 'file', 'window', 'watch', 'effect'])
        expect([lasting.text(), double.value]).toEqual([String(round), round * 2])
      })`,

    'leaks.test.js': `${withOptions({ leaks: 'fail' })}${prelude}
      import { defineStore } from 'pinia'
      import { ref, watch } from 'vue'
      const shared = ref(0)
      test('a watcher that is left', () => void watch(shared, () => {}))
      test('a watcher that ends is no leak', () => {
        watch(shared, () => {})()
        mount({ setup: () => void watch(shared, () => {}), watch: { $route() {} }, render: () => null })
        defineStore('sync', () => (watch(shared, () => {}), {}))()
        mockStore({ from: { strict: true } }).watch(() => 1, () => {})
        expect(shared.value).toBe(0)
      })`,

    'names.test.js': `${withOptions({ strictNames: true })}${prelude}
      import { defineStore } from 'pinia'
      const Form = { emits: ['submit'], render: () => null }
      test('an unknown event', () => expect(mount(Form)).not.toHaveEmitted('cancel'))
      test('an unknown mutation', () => expect(mockStore({ from: { mutations: { add() {} } } })).toHaveCommittedTimes('ad', 0))
      test('an unknown action', () => expect(defineStore('cart', { actions: { add() {} } })()).not.toHaveDispatched('remove'))
      test('an unknown route', () => expect(mockRouter({ routes: [{ path: '/', name: 'login', component: Form }] })).not.toHaveNavigatedTo({ name: 'logni' }))
      test('a subject that does not know its names takes any', () => {
        const wrapper = mount({ render: () => null })
        expect(wrapper).not.toHaveEmitted('any')
        expect(wrapper).not.toHaveCommitted('any')
        expect(wrapper).not.toHaveDispatched('any')
        expect(wrapper).not.toHaveNavigatedTo({ name: 'any' })
        expect(mount(Form)).not.toHaveEmitted('submit')
      })`,
  },
  failures: {
    'a watcher that is left': 'a watcher  leaks.test.js:6',
    'an unknown event': /no event "cancel"\.\s+It has: submit/,
    'an unknown mutation': 'no mutation "ad". Did you mean "add"?',
    'an unknown action': 'no action "cart/remove"',
    'an unknown route': 'no route named "logni". Did you mean "login"?',
  },
})
