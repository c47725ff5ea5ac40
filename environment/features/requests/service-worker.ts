import type { Host } from '../../kernel/host'

/**
 * Gives a function that tells whether a service worker, such as msw's, may answer in the server's place. Only a browser
 * has one. Tests stub `navigator.serviceWorker` and its `controller`, so the browser's own getter is kept from the start.
 */
export function serviceWorkerTest(host: Host): () => boolean {
  const container = host.node ? undefined : navigator.serviceWorker
  if (!container) return () => false
  const get = Object.getOwnPropertyDescriptor(ServiceWorkerContainer.prototype, 'controller')?.get
  return () => container instanceof ServiceWorkerContainer && Boolean(get?.call(container))
}
