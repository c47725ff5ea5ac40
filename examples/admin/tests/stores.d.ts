import type { usePreferences } from '../src/preferences'
import type { useSession } from '../src/session'

// With these, the compiler checks `mockPinia` and `toHaveDispatched`.
declare module 'vitest-environment-vue' {
  interface PiniaStores {
    preferences: typeof usePreferences
    session: typeof useSession
  }
}
