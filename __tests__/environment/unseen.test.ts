import { config, mount } from '@vue/test-utils'
import { mountComposable } from 'vitest-environment-vue'
import { h, onMounted, ref } from 'vue'
import { inJsdom, runner, twice } from '../support/runner'

function spyOnEveryMethod(name, target) {
  const calls = []
  for (const key in target) {
    if (!/^(?:query|get|add|remove|append|insert|dispatch|create)/.test(key)) continue
    if (typeof target[key] !== 'function') continue
    const spy = runner.spyOn(target, key)
    calls.push(() => spy.mock.calls.map(() => `${name}.${key}`))
  }
  return () => calls.flatMap((read) => read())
}

// Other DOMs do not list their methods, and in a browser the runner uses the page too.
;(inJsdom ? test : test.skip)('spies on the page see only the calls of Vue and Test Utils', () => {
  const readers = Object.entries({ window, document, body: document.body }).map((entry) =>
    spyOnEveryMethod(...entry),
  )

  mount({ render: () => h('p') })
  mountComposable(() => {})

  // The wrapper's element and the component's, then what stands for a component that renders nothing.
  expect(readers.flatMap((read) => read()).sort()).toEqual([
    'document.createComment',
    'document.createElement',
    'document.createElement',
  ])
})

test('Test Utils’ list of plugins is the user’s own before and after a mount', () => {
  const plugins = (config.global.plugins = [])

  mount({ render: () => null })

  expect(config.global.plugins).toBe(plugins)
  expect(plugins).toEqual([])
})

describe('a promise chain that a test leaves running', () => {
  const outcomes = []
  const Popup = {
    setup() {
      const anchor = ref()
      onMounted(async () => {
        for (let step = 0; step < 500; step++) await undefined
        outcomes.push(anchor.value?.tagName)
      })
      return () => h('button', { ref: anchor })
    },
  }

  twice('ends while its component is still mounted', () => {
    runner.useFakeTimers()
    mount(Popup)
  })
  afterAll(() => expect(outcomes).toEqual(['BUTTON', 'BUTTON']))
})
