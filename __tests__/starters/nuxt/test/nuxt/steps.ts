import { mountSuspended } from '@nuxt/test-utils/runtime'
import { settle } from 'vitest-environment-vue'

/** A component that awaits `use` in its `setup`. */
export const using = (use: () => unknown) =>
  defineComponent({ setup: async () => (await use(), () => h('p')) })

/** Clicks a button that goes to /login through `middleware`, and drops any error as a link does. */
export async function clickThrough(middleware: () => any) {
  const onClick = () =>
    void useRouter()
      .push('/login')
      .catch(() => {})
  const wrapper = await mountSuspended({ render: () => h('button', { onClick }) })
  addRouteMiddleware(middleware)
  await wrapper.trigger('click')
  await settle({ timeout: 20_000 })
  return wrapper
}
