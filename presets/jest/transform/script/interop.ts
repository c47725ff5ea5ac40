/** The functions that CommonJS output calls. Each file gets its own copy, out of reach of Jest's automocks. */
export const interop = {
  __defaultOf: 'const __defaultOf = (loaded) => loaded?.__esModule ? loaded : { default: loaded };',

  // A view and not a copy, so that jest.spyOn on the namespace reaches the module's other importers.
  __namespaceOf:
    'const __namespaceOf = (loaded) => loaded?.__esModule ? loaded : Object(loaded) !== loaded ? { default: loaded } : ' +
    "new Proxy(loaded, { get: (target, key) => key === 'default' ? target : target[key] });",

  __import: 'const __import = async (request) => { await 0; return __namespaceOf(require(`${request}`)) };',

  // Assigning replaces the getter, as tests do with a module's export.
  __exportLive:
    'const __exportLive = (name, get) => Object.defineProperty(__exports, name, { enumerable: true, configurable: true, get, ' +
    'set: (value) => Object.defineProperty(__exports, name, { value, writable: true }) });',

  __exportAll:
    'const __exportAll = (loaded) => { for (const name of Object.keys(loaded)) ' +
    "if (name !== 'default' && !Object.hasOwn(__exports, name)) __exportLive(name, () => loaded[name]) };",
}

export type InteropName = keyof typeof interop
