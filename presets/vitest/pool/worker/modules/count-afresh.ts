// V8 counts coverage for each piece of compiled code. So under V8 coverage the project's modules are compiled anew for
// every test file. Packages stay compiled, as Vitest reports no coverage for them.

let count = 0

/** The same test as Vitest's own: a file, not a virtual module, and not in a package. */
export const isCounted = (name: string): boolean =>
  !/^(?!file:|[A-Za-z]:|[\\/])|[\\/]node_modules[\\/]/.test(name)

/** For a module that Vite compiled. V8 would hand back an earlier file's code for an equal source. */
export const madeUnique = (source: string): string => `${source}\n//${count++}`
