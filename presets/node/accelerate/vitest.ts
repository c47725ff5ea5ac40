import { startCachedLoading } from './cached-loading'
import { deferJsdomInterface } from './jsdom-interfaces'

export { withoutInstalling } from './jsdom-interfaces'

/**
 * Speeds up the loading of jsdom, Vue and other packages, until the returned function is called.
 * Where the window is the tests' own global object, its classes must be the plain properties that they expect.
 */
export function accelerateVitest(root: string, { windowIsGlobal }: { windowIsGlobal: boolean }): () => void {
  const loading = startCachedLoading(root, 'vitest', windowIsGlobal ? [] : [deferJsdomInterface])
  return () => {
    loading.stop()
    loading.save()
  }
}
