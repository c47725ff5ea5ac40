import { readdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { slotIn, trimSlots } from '../../../presets/node/accelerate/slot-cache'
import { createProject } from '../../support/project'

const newFolder = (files = {}) => join(createProject(files).root, 'slots')

test('a slot gives its result only for the same inputs, and keeps one result', () => {
  const folder = newFolder()
  slotIn(folder, 'name', ['a', 'bc']).write(Buffer.from('first'))

  expect(slotIn(folder, 'name', ['a', 'bc']).read()?.toString()).toBe('first')
  expect(slotIn(folder, 'name', ['ab', 'c']).read()).toBeUndefined()
  expect(slotIn(folder, 'other', ['a', 'bc']).read()).toBeUndefined()

  slotIn(folder, 'name', ['edited']).write(Buffer.from('second'))
  expect(readdirSync(folder)).toHaveLength(1)
})

test('a folder that cannot be written costs no error', () => {
  const folder = newFolder({ slots: 'a file' })
  const slot = slotIn(folder, 'name', [])
  slot.write(Buffer.from('result'))
  trimSlots(folder)

  expect(slot.read()).toBeUndefined()
})

test('beyond 256 MB, the oldest files are deleted', () => {
  const folder = newFolder({ 'slots/new': '' })
  for (const [age, name] of ['new', 'older', 'oldest'].entries()) {
    const file = join(folder, name)
    writeFileSync(file, '')
    truncateSync(file, 100 * 2 ** 20)
    utimesSync(file, 1000 - age, 1000 - age)
  }
  trimSlots(folder)

  expect(readdirSync(folder)).toEqual(['new', 'older'])
})
