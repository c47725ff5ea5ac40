// Run by `npm run bench:growth`. It prints how two costs grow with the size of one test.
import { mount } from '@vue/test-utils'
import { afterAll, describe, test } from 'vitest'
import { h } from 'vue'
import { createMemoryHistory, createRouter, RouterLink } from 'vue-router'
import { median } from '../median.mjs'
import { formatTable } from '../table.mjs'

const sizes = [2000, 20_000]
const print = (rows) => process.stdout.write(`\n${formatTable(rows)}\n`)
const targets = { path: (id) => `/items/${id}`, name: (id) => ({ name: 'item', params: { id } }) }

async function timeLinks(count, to, isReal) {
  const component = { render: () => null }
  const routes = [
    { path: '/', component },
    { path: '/items/:id', name: 'item', component },
  ]
  const plugins = isReal ? [createRouter({ history: createMemoryHistory(), routes })] : []
  await plugins[0]?.push('/')
  const start = performance.now()
  const render = () =>
    h(
      'nav',
      Array.from({ length: count }, (_, id) => h(RouterLink, { to: to(id) })),
    )
  const wrapper = mount({ render }, { global: { plugins } })
  await wrapper.vm.$router.push(to(1))
  await wrapper.vm.$nextTick()
  const time = performance.now() - start
  wrapper.unmount()
  return time
}

// A test each, since a test's records keep its components in memory until it ends.
describe('links', () => {
  const rows = [['Links', 'By', 'Default router, ms', 'Real router, ms', 'Ratio']]
  for (const count of sizes) {
    describe.each(Object.keys(targets))(`${count}, by %s`, (kind) => {
      const times = [[], []]
      test.each([0, 1, 0, 1, 0, 1])('on side %i', async (side) => {
        globalThis.gc()
        times[side].push(await timeLinks(count, targets[kind], side === 1))
      })
      afterAll(() => {
        const [ours, real] = times.map(median)
        rows.push([String(count), kind, ours.toFixed(0), real.toFixed(0), (ours / real).toFixed(2)])
      })
    })
  }
  afterAll(() => print(rows))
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
  print([
    ['Rows emitted', 'ms', 'MB kept'],
    [String(count), time.toFixed(0), ((heap() - before) / 1e6).toFixed(0)],
  ])
})
