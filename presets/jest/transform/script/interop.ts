/**
 * The functions that CommonJS output calls. Each file gets its own copy, out of reach of automocks.
 * The prefix keeps them apart from the `__require` and `__exportAll` that bundlers leave in packages.
 */
export const interop = {
  __cjs_defaultOf: 'const __cjs_defaultOf = (loaded) => loaded?.__esModule ? loaded : { default: loaded };',

  // A view and not a copy, so that jest.spyOn on the namespace reaches the module's other importers.
  __cjs_namespaceOf:
    'const __cjs_namespaceOf = (loaded) => loaded?.__esModule ? loaded : globalThis.Object(loaded) !== loaded ? { default: loaded } : ' +
    "new globalThis.Proxy(loaded, { get: (target, key) => key === 'default' ? target : target[key] });",

  __cjs_import:
    'const __cjs_import = async (request) => { await 0; return __cjs_namespaceOf(require(`${request}`)) };',

  // Assigning replaces the getter, as tests do with a module's export.
  __cjs_exportLive:
    'const __cjs_exportLive = (name, get) => globalThis.Object.defineProperty(__cjs_exports, name, { enumerable: true, configurable: true, get, ' +
    'set: (value) => globalThis.Object.defineProperty(__cjs_exports, name, { value, writable: true }) });',

  __cjs_exportAll:
    'const __cjs_exportAll = (loaded) => { for (const name of globalThis.Object.keys(loaded)) ' +
    "if (name !== 'default' && !globalThis.Object.hasOwn(__cjs_exports, name)) __cjs_exportLive(name, () => loaded[name]) };",
}

export type InteropName = keyof typeof interop
