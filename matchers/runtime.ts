import { findRunning } from '../environment/kernel/current'
import type environment from '../environment/start'

export type Runtime = ReturnType<typeof environment.start>

/** Absent where the matchers are used without the environment. */
export const findRuntime = (): Runtime | undefined => findRunning<Runtime>()
