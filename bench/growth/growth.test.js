// Run by `npm run bench:growth`. It prints how two costs grow with the size of one test.
import { mount } from '@vue/test-utils'
import { test } from 'vitest'
import { h } from 'vue'
import { createMemoryHistory, createRouter, RouterLink } from 'vue-router'
import { formatTable } from '../table.mjs'

const sizes = [2000, 20_000]
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]
const print = (rows) => process.stdout.write(`\n${formatTable(rows)}\n`)
const targets = { path: (id) => `/items/${id}`, name: (id) => ({ name: 'item', params: { id } }) }

async function timeLinks(count, to, isReal) {
  const component = { render: () => null }
  const routes = [{ path: '/', component }, { path: '/items/:id', name: 'item', component }]
  const plugins = isReal ? [createRouter({ history: createMemoryHistory(), routes })] : []
  await plugins[0]?.push('/')
  const start = performance.now()
  const render = () => h('nav', Array.from({ length: count }, (_, id) => h(RouterLink, { to: to(id) })))
  const wrapper = mount({ render }, { global: { plugins } })
  await wrapper.vm.$router.push(to(1))
  await wrapper.vm.$nextTick()
  const time = performance.now() - start
  wrapper.unmount()
  return time
}

test('links', async () => {
  const rows = [['Links', 'By', 'Default router, ms', 'Real router, ms', 'Ratio']]
  for (const count of sizes) {
    for (const [kind, to] of Object.entries(targets)) {
      const rounds = []
      for (let round = 0; round < 3; round++) rounds.push([await timeLinks(count, to, false), await timeLinks(count, to, true)])
      const [ours, real] = [0, 1].map((side) => median(rounds.map((round) => round[side])))
      rows.push([String(count), kind, ours.toFixed(0), real.toFixed(0), (ours / real).toFixed(2)])
    }
  }
  print(rows)
})

test.each(sizes)('a list that is emitted as it grows to %i rows', (count) => {
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed)
  const { vm } = mount({ render: () => null })
  const [before, start, list] = [heap(), performance.now(), []]
  while (list.length < count) {
    list.push({ id: list.length, name: `Row ${list.length}`, done: false })
    vm.$emit('change', list)
  }
  const time = performance.now() - start
  print([['Rows emitted', 'ms', 'MB kept'], [String(count), time.toFixed(0), ((heap() - before) / 1e6).toFixed(0)]])
})
