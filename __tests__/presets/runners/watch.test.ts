import { expect, test, vi } from 'vitest'
import { inFull } from '../../support/full'
import { createProject } from '../../support/project'
import { prelude } from './scenarios'

const component = (event) => `<template><button @click="$emit('${event}')" /></template>`

test.each(['jest', ...inFull('vitest')])(
  '%s in watch mode records and cleans up on a second run',
  async (runner) => {
    const project = createProject({
      'Button.vue': component('first'),
      'a.test.js': `${prelude} import Button from './Button.vue'
      test.each([1, 2])('emits', async () => {
        expectClean()
        const wrapper = mount(Button)
        await wrapper.trigger('click')
        expect(wrapper).toHaveEmittedTimes('second', 1)
      })`,
    })
    const watcher = project.watch(runner)
    const patience = { timeout: 60_000, interval: 1000 }
    try {
      await vi.waitFor(() => expect(watcher.output()).toMatch(/Tests:? +2 failed/), patience)
      await vi.waitFor(() => {
        // Saved again until it is seen: the runner may start watching only after its first run.
        if (!/Tests:? +2 passed/.test(watcher.output()) && !/RERUN|Ran all[^]*Ran all/.test(watcher.output()))
          project.write({ 'Button.vue': component('second') })
        expect(watcher.output()).toMatch(/Tests:? +2 passed/)
      }, patience)
    } finally {
      await watcher.stop()
    }
  },
)
