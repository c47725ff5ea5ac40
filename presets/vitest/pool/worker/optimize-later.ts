import { setFlagsFromString } from 'node:v8'

/** By Node's major version. From 24 on, V8 has a cheap first tier, and waiting gains nothing. */
const flags: Record<number, string> = {
  20: '--interrupt-budget=600000',
  22: '--invocation-count-for-turbofan=25000',
}

/**
 * V8 optimises a function for the classes that it has met, and every file brings new ones. Left alone, it spends a
 * fifth of the process's time on code that the next file makes it throw away. Code that is truly hot is still optimised.
 */
export function optimizeLater(): void {
  const flag = flags[Number.parseInt(process.versions.node)]
  if (flag) setFlagsFromString(flag)
}
