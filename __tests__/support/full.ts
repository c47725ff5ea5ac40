import { test } from 'vitest'

/** The full matrix sets FULL=1. */
export const isFull = Boolean(process.env.FULL)

/** For a slow variant of something that `npm test` also checks. */
export const fullTest = test.runIf(isFull)

/** Cases of a table that only the full matrix runs. */
export const inFull = (...cases) => (isFull ? cases : [])
