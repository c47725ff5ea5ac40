import { closeSync, existsSync, openSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { watchNativeResources } from '../../../presets/vitest/pool/worker/realm/native-resources'

const setting = '/proc/sys/vm/overcommit_memory'

function open(file) {
  const descriptor = openSync(file, 'r')
  onTestFinished(() => closeSync(descriptor))
}

test('a file that is left open retires the process', async () => {
  const check = watchNativeResources()
  open(import.meta.filename)
  await expect(check()).rejects.toThrow('a file descriptor is open')
})

test.runIf(existsSync(setting))('a setting of Linux that a thread is reading does not', async () => {
  const descriptor = openSync(setting, 'r')
  const check = watchNativeResources()
  closeSync(descriptor)
  await expect(check()).resolves.toBeUndefined()

  open(setting)
  await expect(check()).resolves.toBeUndefined()
})
