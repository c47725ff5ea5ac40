import { QueryClient } from '@tanstack/vue-query'

export function createQueryClient() {
  return new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: 30_000 } } })
}
