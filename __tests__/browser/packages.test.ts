import { mount } from '@vue/test-utils'
import { useTimeoutFn } from '@vueuse/core'
import { getRouter, settle } from 'vitest-environment-vue'
import { runner } from '../support/runner'

test.each(['real', 'fake'])(
  "on a %s clock, a timer is listed with its package, and not with Vite's bundle",
  async (clock) => {
    if (clock === 'fake') runner.useFakeTimers()
    getRouter().beforeEach(() => new Promise(() => {}))
    void getRouter().push('/never')
    mount({ setup: () => void useTimeoutFn(() => {}, 50_000), render: () => null })

    await expect(settle({ timeout: 20 })).rejects.toThrow(
      /50000 ms {2}packages\.test\.ts:\d+ {2}by @vueuse\/shared$/m,
    )
  },
)
