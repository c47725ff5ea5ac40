import { execFileSync } from 'node:child_process'
import { setImmediate } from 'node:timers/promises'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { releaseFinishedWindows } from '../../../presets/jest/accelerate/release-windows'

test('garbage is collected once the heap has grown, and later windows get no gc()', async () => {
  releaseFinishedWindows()
  const ballast = new WeakRef([1, 2, 3].map(() => Array(15_000_000).fill(0)))
  await setImmediate()

  releaseFinishedWindows()

  expect(ballast.deref() === undefined).toBe(true)
  expect(runInNewContext('typeof gc')).toBe('undefined')
})

test('V8 has the flag that we set', () => {
  expect(String(execFileSync(process.execPath, ['--v8-options']))).toContain('--retain-maps-for-n-gc ')
})
