import { debuglog } from 'node:util'

/** Prints under `NODE_DEBUG=vue-test`. */
export const log: (message: string) => void = debuglog('vue-test')
