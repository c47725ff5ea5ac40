import { AsyncLocalStorage } from 'node:async_hooks'
import type { Host } from '../../environment/kernel/host'
import { findPackage } from './find-package'
import { nodeAccess } from './node-access'

/** The part of a host that is the same under any runner in Node. */
export function nodeHost(testFile: string): Pick<Host, 'node' | 'testFile' | 'context' | 'versionOf'> {
  return {
    node: nodeAccess,
    testFile,
    context: new AsyncLocalStorage(),
    versionOf: (name) => findPackage(name, testFile)?.version,
  }
}
