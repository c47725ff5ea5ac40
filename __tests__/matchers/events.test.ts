import { mount, shallowMount } from '@vue/test-utils'
import { clearEmitted } from 'vitest-environment-vue'
import { h, markRaw, onUnmounted, reactive, ref, watchEffect } from 'vue'
import { failureOf } from '../support/runner'

function emitter(...events) {
  const wrapper = mount({ template: '<button />' })
  for (const event of events) wrapper.vm.$emit(...[event].flat())
  return wrapper
}

describe('whose events', () => {
  const Child = { name: 'Child', emits: ['pick'], template: `<button @click="$emit('pick', 1)" />` }
  const Parent = { components: { Child }, template: '<div><Child /></div>' }

  test('a child’s and a stub’s are their own', async () => {
    const wrapper = mount(Parent)
    await wrapper.get('button').trigger('click')
    expect(wrapper.getComponent(Child)).toHaveEmitted('pick', 1)
    expect(wrapper.getComponent(Child).vm).toHaveEmitted('pick', 1)
    expect(wrapper).not.toHaveEmitted()

    const stub = shallowMount(Parent).getComponent(Child)
    stub.vm.$emit('pick', 2)
    expect(stub).toHaveEmitted('pick', 2)
  })

  test('a DOM event that only bubbled is not one', async () => {
    const wrapper = emitter()
    await wrapper.trigger('click')
    expect(wrapper.emitted()).toHaveProperty('click')
    expect(wrapper).not.toHaveEmitted('click')
  })

  test('a functional component’s, mounted or found', async () => {
    const Functional = (_, { emit }) => h('button', { onClick: () => emit('pick', 3) })
    const parent = mount({ render: () => h('div', h(Functional)) })
    for (const wrapper of [mount(Functional), parent.getComponent(Functional)]) {
      await wrapper.trigger('click')
      expect(wrapper).toHaveEmittedTimes('pick', 1)
    }
    expect(parent).not.toHaveEmitted()
  })

  test('from setup to unmounting, and read afterwards', () => {
    const wrapper = mount({
      setup: (_, { emit }) => (emit('hello'), onUnmounted(() => emit('bye')), () => null),
    })
    wrapper.unmount()
    expect(wrapper).toHaveEmittedInOrder(['hello', 'bye'])
  })
})

describe('names', () => {
  test('match in kebab or camel case', () => {
    const wrapper = emitter('update:modelValue', 'page-change')
    expect(wrapper).toHaveEmittedInOrder(['update:model-value', 'pageChange'])
    expect(wrapper).not.toHaveEmitted('pagechange')
  })

  test('may be any string', () => {
    expect(emitter()).not.toHaveEmitted('__proto__')
    expect(emitter()).toHaveEmittedTimes('constructor', 0)
  })

  test('last and nth count among the records of that name', () => {
    const wrapper = emitter(['a', 1], ['b', 9], ['a', 2], ['b', 8])
    expect(wrapper).toHaveLastEmitted('a', 2)
    expect(wrapper).toHaveLastEmitted('a')
    expect(wrapper).not.toHaveLastEmitted('a', 1)
    expect(wrapper).toHaveNthEmitted(2, 'a', 2)
    expect(wrapper).not.toHaveNthEmitted(3, 'a')
    expect(wrapper).toHaveEmittedTimes(4)
    expect(wrapper).toHaveEmittedInOrder([
      ['a', 1],
      ['b', 8],
    ])
    expect(wrapper).not.toHaveEmittedInOrder([['b', 8], 'a'])
    expect(wrapper).not.toHaveEmittedInOrder(['a', 'a', 'a'])
  })
})

describe('arguments', () => {
  test('must agree in number, and falsy ones are values', () => {
    const wrapper = emitter(['two', 1, 2], 'none', ['zero', 0], ['void', undefined])
    expect(wrapper).toHaveEmitted('two')
    expect(wrapper).toHaveEmitted('void', undefined)
    for (const args of [
      ['two', 1],
      ['two', 1, 3],
      ['two', 1, 2, undefined],
      ['none', undefined],
      ['zero', ''],
      ['zero', null],
      ['zero', undefined],
    ]) {
      expect(wrapper).not.toHaveEmitted(...args)
    }
  })

  test('compare as in toEqual, with asymmetric matchers and custom testers', () => {
    class Volume {
      constructor(ml, unit) {
        Object.assign(this, { ml, unit })
      }
    }
    expect.addEqualityTesters([
      (a, b) => (a instanceof Volume && b instanceof Volume ? a.ml === b.ml : undefined),
    ])
    const wrapper = emitter(
      ['a', { id: 1, gone: undefined, tags: new Set([1]) }],
      ['b', new Volume(1000, 'l')],
    )
    expect(wrapper).toHaveEmitted('a', { id: expect.any(Number), tags: new Set([1]) })
    expect(wrapper).not.toHaveEmitted('a', { id: 1, tags: new Set([2]) })
    expect(wrapper).toHaveEmitted('b', new Volume(1000, 'ml'))
  })

  test('are copied when recorded, but for instances and raw objects', () => {
    const payload = reactive({
      n: ref(1),
      list: [{ at: new Date(0) }],
      map: new Map([['k', [1]]]),
      node: document.body,
      raw: markRaw({ n: 1 }),
    })
    const wrapper = emitter(['a', payload])
    payload.n = payload.raw.n = 2
    payload.list[0].at.setTime(5)
    payload.map.get('k').pop()
    expect(wrapper).toHaveEmitted('a', {
      n: 1,
      list: [{ at: new Date(0) }],
      map: new Map([['k', [1]]]),
      node: document.body,
      raw: { n: 2 },
    })
  })

  test('may hold cycles, deep nesting, throwing getters and a __proto__ key', () => {
    const cycle = { n: 1 }
    cycle.self = cycle
    let deep = {}
    for (let level = 0; level < 50_000; level++) deep = { deep }
    const odd = JSON.parse('{"__proto__":{"x":1}}')
    const wrapper = emitter(
      ['cycle', cycle],
      ['deep', deep],
      [
        'getter',
        {
          get bad() {
            throw new Error('no')
          },
        },
      ],
      ['odd', odd],
    )
    expect(wrapper).toHaveEmitted('cycle', cycle)
    expect(wrapper).toHaveEmitted('getter', { bad: '[getter threw: no]' })
    expect(wrapper).not.toHaveEmitted('odd', {})
    expect(failureOf(() => expect(wrapper).toHaveEmitted('deep', 1)).length).toBeLessThan(1000)
  })

  test('copying them adds no dependency to a running effect', () => {
    const state = reactive({ n: ref(1), m: 1 })
    const wrapper = emitter()
    const stop = watchEffect(() => wrapper.vm.$emit('a', state), { flush: 'sync' })
    state.n++
    state.m++
    stop()
    expect(wrapper).toHaveEmittedTimes(1)
  })
})

describe('clearEmitted', () => {
  test('clears one name or all, in emitted() too', () => {
    const wrapper = emitter('pageChange', 'b')
    clearEmitted(wrapper, 'page-change')
    expect(wrapper).toHaveEmittedTimes(1)
    expect(wrapper.emitted()).toEqual({ b: [[]] })
    clearEmitted(wrapper)
    wrapper.vm.$emit('c')
    expect(wrapper).toHaveEmittedTimes(1)
    expect(wrapper.emitted()).toEqual({ c: [[]] })
  })

  test('refuses a wrong subject or name', () => {
    expect(() => clearEmitted({})).toThrow('clearEmitted: the subject must be')
    expect(() => clearEmitted(emitter(), undefined)).toThrow('must be a string')
  })
})
