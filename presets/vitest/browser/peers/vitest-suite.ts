// Vitest 5 has no such entry, and needs none.
export * from 'vitest/suite'
