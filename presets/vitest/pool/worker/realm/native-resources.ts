import { closeSync, openSync, readdirSync, readlinkSync } from 'node:fs'
import threads from 'node:worker_threads'

interface Locks {
  query(): Promise<{ held: unknown[]; pending: unknown[] }>
}

const PROBES = 64

/**
 * Remembers the open file descriptors. The returned function throws if a test file has left another, or a Web Lock.
 * Closing a descriptor is not safe: its owner may close the same number later, when it stands for another file.
 */
export function watchNativeResources(): () => Promise<void> {
  const locks: Locks | undefined = Reflect.get(threads, 'locks')
  const before = describeDescriptors()
  return async () => {
    if (describeDescriptors() !== before) throw new Error('a file descriptor is open')
    const state = await locks?.query()
    if (state?.held.length || state?.pending.length) throw new Error('a Web Lock is held')
  }
}

function describeDescriptors(): string {
  try {
    return readdirSync('/dev/fd').filter(isLasting).join()
  } catch {
    // Windows has no such list. A new descriptor gets the lowest free number, so these show which are taken.
    const probes = Array.from({ length: PROBES }, () => openSync(import.meta.filename, 'r'))
    for (const probe of probes) closeSync(probe)
    return probes.join()
  }
}

/** At any moment, one of V8's threads may be reading a setting of Linux. The listing has a descriptor too, which is closed by now. */
function isLasting(descriptor: string): boolean {
  try {
    return !/^\/(?:proc\/)?sys\//.test(readlinkSync(`/dev/fd/${descriptor}`))
  } catch (error) {
    // On macOS, they are no links.
    return (error as NodeJS.ErrnoException).code !== 'ENOENT'
  }
}
