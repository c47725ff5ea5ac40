import { writeSync } from 'node:fs'
import { debuglog } from 'node:util'
import { NEEDS_OWN_PROCESS } from '../protocol'

// Taken before a test can replace them. `process.exit` would run the listeners that a file has left.
const write = writeSync
const exit: (code: number) => never = Reflect.get(process, 'reallyExit').bind(process)
const { pid } = process
const isLogging = debuglog('vue-test').enabled

/** Prints at once, under `NODE_DEBUG=vue-test`. */
export function log(message: string): void {
  if (isLogging) write(2, `VUE-TEST ${pid}: ${message}\n`)
}

function leave(code: number, message: string): never {
  log(message)
  return exit(code)
}

/** Ends a process that cannot be put back as it was. */
export function retire(reason: string): never {
  return leave(0, `A process is retired: ${reason}.`)
}

/** Gives up the current file, which the pool then runs from its start under Node's own module loader. */
export function needOwnProcess(reason: string): never {
  return leave(NEEDS_OWN_PROCESS, `A file gets a process of its own: ${reason}.`)
}
