import { isRecord } from '../../environment/kernel/validate'

/** Vitest files a docblock's options under the environment's name, so `{ "vue": …, "jsdom": … }` arrives one level down. */
export function splitOptions(options: Record<string, unknown> = {}): {
  vue: unknown
  jsdom: Record<string, any>
} {
  if (!isRecord(options.vue)) return { vue: options.vue, jsdom: { ...(options.jsdom as object) } }
  const { vue, jsdom, ...flat } = options.vue
  return { vue: vue ?? flat, jsdom: { ...(options.jsdom as object), ...(jsdom as object) } }
}
