import { version } from 'vitest/node'

/** Vitest 3, or the first release of 4. */
export const isEarlyVitest = /^(?:3\.|4\.0\.0)/.test(version)
